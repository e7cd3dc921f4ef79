// What the article may quote: the reports' numbers, tables, figures and verdicts.

#let numbers(study) = json("/reports/tables/" + study + "/numbers.json")
#let rows(study, name) = csv("/reports/tables/" + study + "/" + name + ".csv", row-type: dictionary)
#let column(table, name) = table.map(row => row.at(name)).filter(cell => cell != "").map(float)
#let row(table, key) = table.find(row => row.values().first() == key)
#let cell(table, key, name) = float(row(table, key).at(name))

// A sentence that rests on the records comes after one of these two, so the build stops if it becomes false.
#let require(holds, what) = assert(holds, message: "the article says that " + what + ", and the records do not")

#let expect(study, statement, verdict, kind: "claims") = {
  let found = row(rows(study, kind), statement)
  require(found != none and found.values().at(1) == verdict, "'" + statement + "' is '" + verdict + "'")
}

// A report's title, and the paragraph in which it answers that.
#let opening(study) = json("/notebooks/" + study + ".ipynb").cells.first().source.join().split("\n\n")

#let answer(study) = {
  let (title, paragraph, ..) = opening(study)
  heading(eval(title.trim("# "), mode: "markup"))
  eval(paragraph, mode: "markup")
}

// Numbers in words.
#let thousands(n) = str(n).rev().clusters().chunks(3).map(array.join).join(",").rev()

#let fixed(x, digits) = {
  let scale = calc.pow(10, digits)
  let units = int(calc.round(calc.abs(x) * scale))
  let decimals = if digits > 0 { "." + str(scale + calc.rem(units, scale)).slice(1) }
  (if x < 0 and units > 0 { "−" }) + thousands(calc.quo(units, scale)) + decimals
}

#let whole(x) = fixed(x, 0)
#let _words = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
#let word(n) = _words.at(int(n), default: whole(n))
#let listed(items) = items.join(", ", last: " and ")
#let middle(interval) = interval.sum() / 2
#let span(interval) = fixed(interval.first(), 2) + " to " + fixed(interval.last(), 2)
#let colours(interval) = fixed(middle(interval), 2) + " colours (interval " + span(interval) + ")"

#let median(values) = {
  let ordered = values.sorted()
  (ordered.at(calc.quo(ordered.len(), 2)) + ordered.at(calc.quo(ordered.len() - 1, 2))) / 2
}
