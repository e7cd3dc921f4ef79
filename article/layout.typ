// How the article looks.

#let article(title: none, subtitle: none, author: none, abstract: none, body) = {
  set document(title: title, author: author, date: none)
  set page(
    paper: "a4",
    margin: (x: 2.9cm, y: 2.7cm),
    numbering: "1",
    header: context if here().page() > 1 { align(right, text(9pt, style: "italic", title)) },
  )
  set text(font: "Libertinus Serif", size: 11pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.6em, spacing: 1em)
  set heading(numbering: "1")
  show heading: set block(above: 1.5em, below: 0.9em)
  show heading: set text(12.5pt)
  show heading: set par(justify: false)
  show raw: set text(9pt)
  set figure(placement: auto)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: it => align(left, text(9.5pt)[*#it.supplement #context it.counter.display().* #it.body])
  show bibliography: set text(9.5pt)

  align(center)[
    #text(20pt, weight: "bold", title)

    #text(13pt, subtitle)

    #author
  ]
  pad(x: 0.9cm, y: 0.6em, text(10pt)[*Abstract.* #abstract])
  body
}

// A report's figure at its natural size, which is a little wider than the text.
#let plot(name, caption) = figure(pad(x: -0.7cm, image("/figures/" + name + ".pdf")), caption: caption)

#let tabulated(caption, headings, rows, left-aligned: 1, ..options) = figure(caption: caption, ..options, {
  set text(9.5pt)
  set par(justify: false)
  table(
    columns: headings.len(),
    stroke: none,
    inset: (x: 6pt, y: 3pt),
    align: (x, y) => bottom + if x < left-aligned { left } else { right },
    table.hline(),
    table.header(..headings),
    table.hline(stroke: 0.5pt),
    ..rows.flatten(),
    table.hline(),
  )
})
