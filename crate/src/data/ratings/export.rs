//! A fitted model as CSV.

use super::model::Model;
use crate::core::text::{csv_number, csv_text};

impl Model {
    /// The held-out ratings with their predictions; without any, the training ratings.
    pub fn predictions_csv(&self, z: &[f64]) -> String {
        let split = &self.split;
        let has_test = !split.test.is_empty();
        let set = if has_test { "test" } else { "train" };
        let entries = if has_test { &split.test } else { &split.training };

        let mut csv = String::from("user,item,title,rating,prediction,set\n");
        for entry in entries {
            let user = csv_text(id_at(entry.user, self.ratings.user_ids(), &split.new_users));
            let item = csv_text(id_at(entry.item, self.ratings.item_ids(), &split.new_items));
            let title = csv_text(self.ratings.titles().get(entry.item as usize).map_or("", String::as_str));
            let prediction = self.predict(z, entry);
            csv += &format!("{user},{item},{title},{},{prediction},{set}\n", entry.value);
        }
        csv
    }

    /// One row a user or item that has training ratings. Biases and products are on the ratings' own scale.
    pub fn factors_csv(&self, z: &[f64]) -> String {
        let mut csv = String::from("kind,id,title,bias");
        for column in 1..=self.shape.rank {
            csv += &format!(",factor{column}");
        }
        csv.push('\n');

        let users = self.ratings.user_ids().iter().map(|id| ("user", id, ""));
        let items = self
            .ratings
            .item_ids()
            .iter()
            .enumerate()
            .map(|(item, id)| ("item", id, self.ratings.title(item)));
        for (row, (kind, id, title)) in users.chain(items).enumerate() {
            if self.support[row] == 0 {
                continue;
            }
            let bias = self.unit * self.bias(z, row);
            csv += &format!("{kind},{},{},{}", csv_text(id), csv_text(title), csv_number(bias));
            for &value in self.factor(z, row) {
                csv += &format!(",{}", csv_number(self.unit.sqrt() * value));
            }
            csv.push('\n');
        }
        csv
    }
}

/// The id at `index` among the `known` ids followed by the `new` ones.
fn id_at<'a>(index: u32, known: &'a [String], new: &'a [String]) -> &'a str {
    let index = index as usize;
    if index < known.len() { &known[index] } else { &new[index - known.len()] }
}
