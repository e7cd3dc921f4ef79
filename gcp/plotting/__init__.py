"""Pictures of coloured graphs (`drawing`), of a result (`picture`) and of a study's runs (`plots`)."""
