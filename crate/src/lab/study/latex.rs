//! A table as LaTeX, no wider than the text.

use super::latex_marks::Mark;
use super::latex_text::{breakable, engine_note, escaped};
use super::results::Study;
use super::table::{Cell, Table};
use crate::core::text::{count, number, plural};

/// The text width of `article` in ems of `\footnotesize`, at the size where that is least.
const LINE_EMS: f64 = 39.0;
/// The same for one of two columns.
const COLUMN_EMS: f64 = 26.0;
/// Bold type is this much wider.
const BOLD: f64 = 1.15;
/// The space between two columns.
const GAP_EMS: f64 = 0.7;
/// Figures that would leave less room than this for the labels go into a further table.
const LEAST_LABEL_EMS: f64 = 6.0;
/// A document without booktabs gets plain rules.
const RULES: &str = "\\providecommand{\\toprule}{\\hline}\\providecommand{\\midrule}{\\hline}\\providecommand{\\bottomrule}{\\hline}\n";
/// A word fits a column of labels at this many letters to the em, and a whole line with this many letters.
const LETTERS_TO_THE_EM: f64 = 1.5;
const LETTERS_IN_A_LINE: usize = 30;

/// Two such parts fill a page of `article`.
const LINES_IN_A_PART: usize = 18;

/// At least the width of a figure or a word of a heading.
fn ems(text: &str) -> f64 {
    let width = |c: char| match c {
        '.' | ',' | 'i' | 'l' => 0.28,
        'r' | 's' | 't' => 0.4,
        '×' => 1.25,
        '−' | '⁻' | 'm' | 'w' | 'G' | 'F' => 0.84,
        'M' | '∞' => 1.0,
        _ => 0.52,
    };
    text.chars().map(width).sum()
}

/// One word a line, which keeps the column as narrow as its figures.
fn stacked(heading: &str) -> String {
    let words: Vec<String> = heading.split(' ').map(|word| escaped(word) + "\\strut").collect();
    format!("\\shortstack[r]{{{}}}", words.join("\\\\"))
}

fn text_at(row: &[Cell], column: Option<usize>) -> String {
    column.and_then(|column| row.get(column)).map(Cell::text).unwrap_or_default()
}

impl Study {
    /// Its table as [`Table::latex`] sets it, with the spread and the best marked, under a caption that says what was run.
    /// In a narrow column it is set in several parts.
    pub fn latex(&self) -> String {
        let plan = &self.plan;
        let setups = || plan.cases.iter().map(|(_, setup)| setup);
        let subject = match &plan.cases[..] {
            [(label, _)] => label.clone(),
            cases => plural(cases.len(), "problem"),
        };
        let planned = plan.jobs() - plan.training_jobs();
        let runs = match self.trials[plan.training_jobs()..].iter().flatten().count() {
            finished if finished == planned => format!("{} each", plural(plan.runs, "run")),
            finished => format!("stopped after {} of its {}", count(finished), plural(planned, "run")),
        };
        let medians = if self.swept_of_problem().is_some() { ", as a median over the runs" } else { "" };
        let table = compact(self.table());
        let (marks, key) = self.marks(&table);
        let caption = format!(
            "{subject}, {runs}. The cost is {}{medians}. A run is solved once ‖G‖ ≤ {} or its target is met, within {}. {key}",
            plan.cost.unit(),
            number(setups().map(|setup| setup.stop.tolerance).fold(0.0, f64::max), 3),
            plural(setups().map(|setup| setup.stop.max_iterations).max().unwrap_or(0), "iteration"),
        );
        let [wide, narrow] = [LINE_EMS, COLUMN_EMS].map(|line_ems| table.tabulars(line_ems, &marks));
        let body = if wide == narrow {
            wide
        } else {
            format!(
                "\\ifdim\\linewidth>{LINE_EMS}em\n{wide}\\else % The same, for one of two columns.\n{narrow}\\fi\n"
            )
        };
        framed(
            &format!("\\par{{\\small\\noindent {}\\par\\nopagebreak\\vspace{{0.5em}}}}\n", escaped(&caption)),
            &body,
        )
    }
}

/// A table of families, with each pair of figures in one column. Against a single rival, a family takes one line.
fn compact(table: Table) -> Table {
    let index = |heading: &str| table.columns.iter().position(|column| column == heading);
    if index("Cost ratio").is_none() {
        return table;
    }
    let text = |row: &[Cell], heading: &str| text_at(row, index(heading));
    let pairing = table.rows.first().map(|row| text(row, "Method")).unwrap_or_default();
    let has_one_rival = table.rows.iter().all(|row| text(row, "Method") == pairing);
    let labels: &[&str] = if has_one_rival { &["Problem"] } else { &["Problem", "Method"] };
    let figures = ["Cost ratio", "95% interval", "Outcome", "Runs", "Failures", "Nonconvex steps"];
    let headings: Vec<&str> =
        labels.iter().copied().chain(figures).chain(index("Settings").map(|_| "Settings")).collect();
    let cell = |row: &[Cell], heading: &str| match heading {
        "95% interval" if text(row, "From") == "–" => "–".into(),
        "95% interval" => format!("[{}, {}]", text(row, "From"), text(row, "To")),
        "Failures" => format!("{} and {}", text(row, "Failures"), text(row, "Rival's")),
        _ => text(row, heading),
    };
    let cells = |row: &Vec<Cell>| headings.iter().map(|heading| Cell::Text(cell(row, heading))).collect();
    let mut columns: Vec<String> = headings.iter().map(|&heading| heading.into()).collect();
    if has_one_rival {
        columns[0] = pairing.clone();
    }
    Table { columns, rows: table.rows.iter().map(cells).collect() }
}

fn framed(caption: &str, tabulars: &str) -> String {
    let latex = format!(
        "{caption}{{\\footnotesize\\setlength{{\\tabcolsep}}{{{}em}}{RULES}{tabulars}}}\n",
        GAP_EMS / 2.0
    );
    format!("% For \\usepackage{{booktabs}}.\n{}{latex}", engine_note(&latex))
}

/// The columns that hold words. They get lines of their own, except the label.
struct Wordy {
    problem: Option<usize>,
    label: Option<usize>,
    notes: Vec<usize>,
}

impl Table {
    /// As `tabular`s that fit the text width of `article`, with the rules of booktabs where that is loaded.
    ///
    /// A problem's name stands above its methods, and a method's branches and settings below its figures.
    pub fn latex(&self) -> String {
        framed("", &self.tabulars(LINE_EMS, &[]))
    }

    /// One for as many columns of figures as fit the line, and then one for the next.
    fn tabulars(&self, line_ems: f64, marks: &[Mark]) -> String {
        let index = |heading: &str| self.columns.iter().position(|column| column == heading);
        let problem = index("Problem");
        // A table with one column a method has its labels in the first.
        let label = index("Method").or(problem.is_none().then_some(0));
        let mut wordy =
            Wordy { problem, label, notes: ["Branches", "Settings"].into_iter().filter_map(index).collect() };
        let is_figure =
            |&column: &usize| ![problem, label].contains(&Some(column)) && !wordy.notes.contains(&column);
        let has_values = |&column: &usize| self.rows.iter().any(|row| text_at(row, Some(column)) != "–");
        let figures: Vec<usize> = (0..self.columns.len()).filter(is_figure).filter(has_values).collect();

        let mut latex = String::new();
        let mut shown = Vec::new();
        let mut figure_ems = 0.0;
        let notes = std::mem::take(&mut wordy.notes);
        for column in figures {
            let ems = self.column_ems(column, marks) + GAP_EMS;
            if !shown.is_empty() && figure_ems + ems > line_ems - LEAST_LABEL_EMS {
                latex += &self.tabular(&wordy, &shown, [figure_ems, line_ems], marks);
                shown.clear();
                figure_ems = 0.0;
            }
            shown.push(column);
            figure_ems += ems;
        }
        latex + &self.tabular(&Wordy { notes, ..wordy }, &shown, [figure_ems, line_ems], marks)
    }

    fn tabular(
        &self,
        wordy: &Wordy,
        figures: &[usize],
        [figure_ems, line_ems]: [f64; 2],
        marks: &[Mark],
    ) -> String {
        const END: &str = "\\bottomrule\n\\end{tabular}\\par\\vspace{1em}\n";
        let across = |latex: String| {
            let span = figures.len() + 1;
            format!(
                "\\multicolumn{{{span}}}{{@{{}}p{{\\linewidth}}@{{}}}}{{\\raggedright {latex}}}\\tabularnewline\n"
            )
        };
        let longest_word = (LETTERS_TO_THE_EM * (line_ems - figure_ems).max(LEAST_LABEL_EMS)) as usize;
        let line = |label: &str, cell: &dyn Fn(usize) -> String| {
            let cells: String = figures.iter().map(|&column| format!(" & {}", cell(column))).collect();
            format!("\\raggedright {}{cells} \\\\\n", breakable(label, longest_word))
        };
        let heading =
            wordy.label.and_then(|column| self.columns.get(column)).map_or("Method", String::as_str);
        let head = format!(
            "\\noindent\\begin{{tabular}}{{@{{}}p{{\\dimexpr\\linewidth-{figure_ems:.1}em\\relax}}{}@{{}}}}\n\\toprule\n{}\\midrule\n",
            "r".repeat(figures.len()),
            line(heading, &|column| stacked(&self.columns[column])),
        );

        let mut latex = head.clone();
        let mut part_begins = latex.len();
        let mut last_problem = String::new();
        for (index, row) in self.rows.iter().enumerate() {
            let name = text_at(row, wordy.problem);
            // A tabular cannot break across pages, so a long table is several.
            if latex[part_begins..].lines().count() >= LINES_IN_A_PART
                && (name != last_problem || wordy.problem.is_none())
            {
                latex += &format!("{END}{head}");
                part_begins = latex.len();
            }
            if name != last_problem {
                latex += &across(format!("\\textit{{{}}}", breakable(&name, LETTERS_IN_A_LINE)));
                last_problem = name;
            }
            let mark_at =
                |column: usize| marks.iter().find(|mark| (mark.row, mark.column) == (index, column));
            let spread_at = |column: usize| mark_at(column).map_or("", |mark| &mark.spread);
            latex += &line(&text_at(row, wordy.label), &|column| {
                let figure = escaped(&text_at(row, Some(column)));
                if mark_at(column).is_some_and(|mark| mark.is_best) {
                    format!("\\textbf{{\\boldmath {figure}}}")
                } else {
                    figure
                }
            });
            if figures.iter().any(|&column| !spread_at(column).is_empty()) {
                latex += &line("", &|column| escaped(spread_at(column)));
            }
            for &column in &wordy.notes {
                let note = text_at(row, Some(column));
                if !note.is_empty() {
                    latex += &across(format!("\\quad {}: {}", self.columns[column], escaped(&note)));
                }
            }
        }
        latex + END
    }

    /// The width of the column's widest figure, or word of its heading.
    fn column_ems(&self, column: usize, marks: &[Mark]) -> f64 {
        let marks = marks.iter().filter(|mark| mark.column == column);
        let stretch = if marks.clone().any(|mark| mark.is_best) { BOLD } else { 1.0 };
        let figures = self.rows.iter().map(|row| stretch * ems(&text_at(row, Some(column))));
        figures
            .chain(marks.map(|mark| ems(&mark.spread)))
            .chain(self.columns[column].split(' ').map(ems))
            .fold(0.0, f64::max)
    }
}

#[test]
fn only_the_figures_and_the_label_take_columns() {
    let columns = ["Problem", "Method", "Mean F", "Branches"].map(String::from).to_vec();
    let text = |text: &str| Cell::Text(text.into());
    let row = |method| vec![text("Lasso"), text(method), Cell::Number(1.5, 3), text("bb 90%")];
    let latex = Table { columns, rows: vec![row("A"), row("λ")] }.latex();
    assert_eq!(latex.matches("Lasso").count(), 1);
    assert!(latex.contains("\\raggedright $\\lambda$ & 1.5 \\\\\n"), "{latex}");
    assert!(latex.contains("Branches: bb 90\\%"));
    assert!(Table { columns: Vec::new(), rows: Vec::new() }.latex().contains("\\end{tabular}"));
}

#[test]
fn a_study_marks_its_least_median_and_gives_the_quartiles() {
    let config =
        serde_json::json!({"problem": "quadratic", "methods": ["fixed", "lbfgs"], "study": {"runs": 9}});
    let study = Study::try_run(&crate::testing::value(config)).unwrap();
    let latex = study.latex();
    let line_of = |label: &str| latex.lines().find(|line| line.contains(label)).unwrap();
    assert!(line_of("L-BFGS").contains("\\textbf") && !line_of("Fixed").contains("\\textbf"), "{latex}");
    let [lower, _, upper] = study.summary(0, 1).costs;
    assert!(latex.contains(&format!("{{[}}{lower}, {upper}{{]}}")) && latex.contains("\\toprule"), "{latex}");
}

#[test]
fn against_one_rival_a_family_takes_one_line() {
    let config = serde_json::json!({"problem": "bowl", "study": {"kind": "families", "problems": ["sparse-pca"], "runs": 6}});
    let latex = Study::try_run(&crate::testing::value(config)).unwrap().latex();
    let line = latex.lines().find(|line| line.starts_with("\\raggedright Sparse PCA")).unwrap();
    assert!(line.contains(" & ") && latex.contains("interval") && !latex.contains("Rival"), "{latex}");
}
