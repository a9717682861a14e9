//! Reads a table with any separator: learns what each column holds, and then codes it.

use super::body::Body;
use super::choices::{Choices, Role, place_of};
use super::column::Coding;
use super::head::Head;
use super::set::{MAX_FEATURES, Table};
use super::survey::Survey;
use crate::base::error::{Error, Preview, Result, invalid};
use crate::base::statistics::{quantile, sorted};
use crate::core::text::{count, plural, quoted};
use crate::data::reader::rows::Rows;
use crate::data::reader::text::Text;

/// A column that gives features, and how.
type Used = (usize, Coding);

/// One a column.
fn chosen_roles(names: &[String], choices: &Choices) -> Result<Vec<Option<Role>>> {
    let mut roles = vec![None; names.len()];
    for (name, &role) in &choices.columns {
        roles[place_of(name, names)?] = Some(role);
    }
    if let Some(target) = &choices.target {
        roles[place_of(target, names)?] = Some(Role::Target);
    }
    if roles.iter().filter(|&&role| role == Some(Role::Target)).count() > 1 {
        return Err(invalid!("Only one column can be the target."));
    }
    Ok(roles)
}

/// Refuses a column of numbers whose commas could mark decimals or thousands.
fn check_commas(body: &Body, survey: &Survey, choices: &Choices) -> Result<()> {
    let of_file = body.decimal_of_file();
    for (column, tally) in survey.columns.iter().zip(&body.tallies) {
        let is_numeric = column.role == Role::Number || column.role == Role::Target && tally.holds_numbers();
        if let Some(cell) = tally.ambiguous_comma.as_ref().filter(|_| is_numeric)
            && body.decimal_of(tally, choices, of_file).is_none()
        {
            return Err(invalid!(
                "In the column {}, the comma of {} may mark decimals or thousands. Choose the decimal mark.",
                quoted(&column.name),
                quoted(cell)
            ));
        }
    }
    Ok(())
}

fn codings(body: &Body, survey: &Survey, choices: &Choices) -> Result<Vec<Used>> {
    let mut used = Vec::new();
    for (place, (column, tally)) in survey.columns.iter().zip(&body.tallies).enumerate() {
        match column.role {
            Role::Number if tally.readable() == 0 => {
                return Err(invalid!("The column {} holds no numbers.", quoted(&column.name)));
            }
            Role::Number => used.push((place, Coding::of_numbers(tally))),
            Role::Category => {
                used.push((place, Coding::of_categories(tally, &column.name, column.gaps > 0, choices)?))
            }
            _ => {}
        }
    }
    Ok(used)
}

/// Gives each column of numbers that has gaps its median.
fn find_medians(body: &Body, survey: &mut Survey, used: &mut [Used]) -> Result<()> {
    let has_gaps = |(place, coding): &&mut Used| {
        matches!(coding, Coding::Number { .. }) && survey.columns[*place].gaps > 0
    };
    let mut gappy: Vec<_> = used.iter_mut().filter(has_gaps).map(|used| (used, Vec::new())).collect();
    if gappy.is_empty() {
        return Ok(());
    }
    body.each_row(&mut |_, row| {
        for ((place, coding), values) in &mut gappy {
            values.extend(
                row.get(*place).and_then(|cell| coding.code(cell, &body.cells)).map(|(_, value)| value),
            );
        }
        Ok(())
    })?;
    for ((place, coding), values) in gappy {
        survey.columns[*place].median = Some(quantile(&sorted(values.into_iter()), 0.5));
        if let Coding::Number { median, .. } = coding {
            *median = survey.columns[*place].median;
        }
    }
    Ok(())
}

/// Adds the rows, and returns a warning if some were skipped.
fn fill(table: &mut Table, body: &Body, used: &[Used], target: &Used) -> Result<Option<String>> {
    let mut firsts = Vec::new();
    for (place, coding) in used {
        firsts.push(table.features());
        table.names.extend(coding.names(&body.head.names[*place]));
    }
    if table.features() > MAX_FEATURES {
        return Err(invalid!(
            "The table has more than {} features, which is the limit.",
            count(MAX_FEATURES)
        ));
    }
    let mut first_gap = None;
    let mut skipped = 0;
    body.each_row(&mut |line, row| {
        let coded =
            |(place, coding): &Used| coding.code(row.get(*place).unwrap_or(&""), &body.cells).ok_or(*place);
        let entries: std::result::Result<Vec<_>, _> = used.iter().map(coded).collect();
        match entries.and_then(|entries| Ok((entries, coded(target)?))) {
            Ok((entries, (_, value))) => {
                entries
                    .into_iter()
                    .zip(&firsts)
                    .for_each(|((place, value), first)| table.push(first + place, value));
                return table.end_row(value);
            }
            Err(column) => first_gap.get_or_insert((line, column)),
        };
        skipped += 1;
        Ok(())
    })?;
    Ok(first_gap.map(|(line, column)| {
        let (rows, name) = (plural(skipped, "row"), quoted(&body.head.names[column]));
        format!(
            "Skipped {rows} with a gap, or a word among numbers; the first is on line {line}, under {name}."
        )
    }))
}

fn code(body: &Body, survey: &mut Survey, choices: &Choices) -> Result<Table> {
    check_commas(body, survey, choices)?;
    let target = survey.target();
    let name = &body.head.names[target];
    let positive = choices.positive.as_ref().map(|positive| body.cells.spelling(positive));
    let (of_target, classes) = Coding::of_target(&body.tallies[target], name, positive.as_deref())?;
    let mut used = codings(body, survey, choices)?;
    if choices.keeps_gaps {
        find_medians(body, survey, &mut used)?;
    }
    let mut table = Table {
        target: Some(name.clone()),
        columns: body.head.names.clone(),
        preview: body.head.preview.clone(),
        classes,
        warnings: body.warnings().collect(),
        ..Table::default()
    };
    let skipped = fill(&mut table, body, &used, &(target, of_target))?;
    let was_chosen = choices.target.is_some() || choices.columns.values().any(|&role| role == Role::Target);
    table
        .warnings
        .extend((!was_chosen).then(|| format!("No target was chosen, so {} was taken.", quoted(name))));
    table.warnings.extend(survey.warnings(body).into_iter().chain(skipped));
    Ok(table)
}

/// `survey` is filled in as far as the file was understood, even if it is then refused.
pub(super) fn read(text: &Text, choices: &Choices, survey: &mut Survey) -> Result<Table> {
    let rows = match &choices.separator {
        Some(separator) => Rows::with_separator(text, separator).ok_or_else(|| {
            invalid!("The separator must be one character or \"::\", not {}.", quoted(separator))
        })?,
        None => Rows::sniff(text, |cells| cells.len() >= 2),
    };
    survey.separator = rows.separator();
    let head = Head::new(&rows, choices.header)?;
    survey.header = head.header.is_some();
    let preview = Preview { rows: std::iter::once(&head.names).chain(&head.preview).cloned().collect() };
    let attempt = || {
        let chosen = chosen_roles(&head.names, choices)?;
        let body = Body::new(rows, head, choices, &chosen)?;
        *survey = Survey::new(&body, choices, &chosen);
        code(&body, survey, choices)
    };
    attempt().map_err(|error| Error::Table { message: error.to_string(), preview })
}
