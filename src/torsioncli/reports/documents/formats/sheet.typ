// The look of a worked solution. A piece is (kind, content); a table may add itself in columns.
#set page(paper: "a4", margin: (x: 1.3cm, top: 1.3cm, bottom: 1.5cm), numbering: "1")
#set text(font: ("New Computer Modern", "New Computer Modern Math"), size: 9pt)
#set text(costs: (widow: 0%, orphan: 0%))
#set par(spacing: 0.72em, leading: 0.55em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): it => block(
  width: 100%, above: 1.5em, below: 0.8em, inset: (bottom: 4pt), stroke: (bottom: 0.6pt),
  sticky: true, text(size: 11.5pt, it.body))
#show heading.where(level: 3): set text(size: 10pt)
#show heading.where(level: 3): set block(above: 1.1em, below: 0.65em)
#show math.equation.where(block: true): set align(left)

#let text-width = 18.4cm
#let indent = 8pt
#let figure-width = 11.9cm
#let gutter = 7pt
#let least-scale = 0.83 // of a figure beside text, or of a table in columns

#let words = ("text", "label", "part")

#let remark(body) = box(text(font: ("New Computer Modern", "New Computer Modern Math"), body))

#let addressed(name) = heading(level: 1, name)

#let listing(count, head, ..cells) = {
  set text(size: 8.5pt)
  table(columns: count, stroke: none, align: left + horizon, inset: (x: 4pt, y: 2.5pt),
    table.hline(stroke: 0.6pt), table.header(..head), table.hline(stroke: 0.3pt),
    ..cells, table.hline(stroke: 0.6pt))
}

// A formula takes the height of its ink, so that fractions in two lines never touch.
#let inked(body) = text(top-edge: "bounds", bottom-edge: "bounds", body)

#let fitted(body, room) = {
  let width = measure(body).width
  if width <= room { body } else {
    scale(room / width * 100%, origin: left + top, reflow: true, box(width: width, body))
  }
}

#let boxes(piece, room, baseline) = {
  let (kind, body, ..halves) = piece
  if kind in words { return body }
  if kind != "table" { return box(fitted(inked(body), room)) }
  let pair = if halves.len() > 0 { stack(dir: ltr, spacing: 1.2em, ..halves) }
  let fits = pair != none and measure(pair).width * least-scale <= room
  box(baseline: baseline, if fits { fitted(pair, room) } else { body })
}

// Short equations stand abreast, and so do tables; a short table follows on from an equation.
#let joins(last, piece) = {
  let kinds = (last.first(), piece.first())
  (kinds in (("line", "line"), ("label", "line"), ("part", "line"), ("part", "label"), ("table", "table"))
    or (kinds == ("line", "table") and piece.len() == 2))
}

#let flow(pieces, width: text-width) = context {
  let (runs, room) = ((), width - indent)
  for piece in pieces {
    if width < text-width and piece.first() == "label" { piece.at(0) = "text" }
    let goes-on = runs.len() > 0 and runs.last().first().first() == "line" and piece.first() == "line"
    if goes-on or (runs.len() > 0 and joins(runs.last().last(), piece)) { runs.last().push(piece) }
    else { runs.push((piece,)) }
  }
  for (index, run) in runs.enumerate() {
    let (kind, body, ..) = run.first()
    if run.all(piece => piece.first() in words) {
      block(sticky: index + 1 < runs.len(), par(run.map(piece => piece.at(1)).join(h(1.8em))))
    } else {
      block(inset: (left: if kind in words { 0pt } else { indent }), if kind == "long" { body }
        else if kind == "rows" { fitted(body, room) }
        else {
          let (gap, baseline) = if kind == "table" { (1.2em, 100%) } else { (1.8em, 50% - 0.3em) }
          let boxed = run.map(piece => boxes(piece, room, baseline))
          par(leading: 0.7em, hanging-indent: if kind in words { indent } else { 0pt }, boxed.join(h(gap, weak: true) + sym.zws))
        })
    }
  }
}

#let drawn(svg, width) = {
  let picture = image(bytes(svg), format: "svg", width: width)
  let height = measure(picture).height
  if height <= 24cm { picture } else { image(bytes(svg), format: "svg", height: 24cm) }
}

// The first figure, or two low ones, take beside them what is narrow enough of the pieces around.
#let illustrated(before, svgs, after) = context {
  let height-of(svgs) = svgs.map(svg => measure(drawn(svg, figure-width)).height).sum()
  let count = if svgs.len() == 2 and height-of(svgs) < 8cm { 2 } else { 1 }
  let (beside, others) = (svgs.slice(0, count), svgs.slice(count))
  let widest(pieces) = calc.max(text-width - figure-width - gutter,
    ..pieces.filter(piece => piece.first() not in words).map(piece => measure(piece.at(1)).width + indent))
  let fits(pieces) = {
    let width = widest(pieces)
    (text-width - width - gutter >= figure-width * least-scale
      and measure(flow(pieces, width: width), width: width).height <= height-of(beside) + 24pt)
  }
  let (before, after, side) = (before, after, ())
  while before.len() > 0 and fits((before.last(), ..side)) { side.insert(0, before.pop()) }
  while others.len() == 0 and after.len() > 0 and fits((..side, after.first())) {
    side.push(after.remove(0))
  }
  // A sentence or a label stays with what it leads to.
  let leads(pieces) = pieces.len() > 0 and pieces.last().first() in words
  if leads(side) and after.len() > 0 and after.first().first() not in words {
    after.insert(0, side.pop())
  }
  while side.len() > 0 and side.last().first() == "part" { after.insert(0, side.pop()) }
  // Equations that are alike are not parted for the sake of one or two.
  if before.len() > 0 and before.last().first() in ("line", "label", "part") {
    while side.len() > 0 and side.first().first() == "line" { before.push(side.remove(0)) }
  }
  let width = widest(side)
  let pictures = stack(spacing: 4pt, ..beside.map(svg => drawn(svg, text-width - width - gutter)))
  flow(before)
  block(breakable: false, width: 100%, if side.len() == 0 { align(center, pictures) } else {
    grid(columns: (width, 1fr), align: (left, right), flow(side, width: width), pictures)
  })
  for svg in others { align(center, drawn(svg, figure-width)) }
  flow(after)
}
