//! Reads a spreadsheet's export, keeps its heavy boxes, and writes them back with a new column.

use rectsolve_io::{Columns, Document, NewColumn, ReadOptions, Value};

const EXPORT: &str = "\
Tree crowns, plot 7
id;X Min;Y Min;X Max;Y Max;Score
001;0;0;4,5;3;0,91
002;3;2;6;5;0,34
003;7;1;9,5;4;0,78
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::read(EXPORT.as_bytes(), &ReadOptions::default())?;
    let boxes = document.boxes(&Columns::default())?;
    println!("{}\n", boxes.description);

    let confident: Vec<usize> = (0..boxes.len()).filter(|&at| boxes.weights[at] > 0.5).collect();
    let area = NewColumn::new("area", |at| {
        let rect = boxes.shapes[at];
        Value::Number((rect.x2 - rect.x1) * (rect.y2 - rect.y1))
    });
    boxes.write(std::io::stdout(), &confident, &[area])?;
    Ok(())
}
