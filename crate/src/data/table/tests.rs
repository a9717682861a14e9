use super::{Table, read};
use crate::options::Data;

fn dense(table: &Table) -> Vec<Vec<f64>> {
    let row = |row: usize| {
        let mut values = vec![0.0; table.features()];
        table.row(row).for_each(|(column, value)| values[column] = value);
        values
    };
    (0..table.rows()).map(row).collect()
}

#[test]
fn words_are_coded_ids_set_aside_and_gaps_counted() {
    let file = "Houses\nid,owner,area,heating,sold\n1,Ann,50,gas,yes\n2,Bo,,oil,no\n3,Cy,70.5,oil,no\n4,Di,0,gas,yes\n";
    let table = read(file.as_bytes(), Some("sold")).unwrap();
    assert_eq!(table.names(), ["area", "heating = gas", "heating = oil"]);
    assert_eq!(dense(&table), [[50.0, 1.0, 0.0], [70.5, 0.0, 1.0], [0.0, 1.0, 0.0]]);
    assert_eq!(table.targets(), [1.0, -1.0, 1.0]);
    let warnings = table.warnings.join(" ");
    for words in ["1 row above", "\"id\", \"owner\"", "the first is on line 4", "no counts as −1"] {
        assert!(warnings.contains(words), "{warnings}");
    }
}

#[test]
fn a_column_that_is_mostly_gaps_does_not_take_the_rows_with_it() {
    let table = read(b"label,a,cabin\n1,2,\n2,3,7\n4,5,\n", None).unwrap();
    assert_eq!((table.names(), table.targets()), (&["a".to_string()][..], &[1.0, 2.0, 4.0][..]));
}

#[test]
fn one_table_reads_alike_however_it_is_saved() {
    let files = [
        "a,b,y\n1.5,0,3\n2,4,1\n0,1,7\n",
        "\u{feff}a;b;y\r\n1,5;0;3\r\n2;4;1\r\n0;1;7\r\n",
        "\"a\" \"b\" \"y\"\n\"1\" 1.5 0 3\n\"2\" 2 4 1\n\"3\" 0 1 7\n",
        ",a,b,y\n0,1.5,0,3\n1,2,4,1\n2,0,1,7",
        "1.5\t0\t3\n2\t4\t1\n0\t1\t7\n",
        "# made by hand\n3 1:1.5\n1 1:2 2:4 # a remark\n7 2:1",
        "3 0:1.5\n1 0:2 1:4\n7 1:1\n",
    ];
    for file in files {
        let table = read(file.as_bytes(), None).unwrap_or_else(|error| panic!("{file}: {error}"));
        assert_eq!(dense(&table), [[1.5, 0.0], [2.0, 4.0], [0.0, 1.0]], "{file}");
        assert_eq!(table.targets(), [3.0, 1.0, 7.0], "{file}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_by_its_cause() {
    let cases = [
        ("a,y\n1,2\n", Some("z"), "No column is named \"z\""),
        ("a,y\n1,p\n2,q\n3,r\n", None, "numbers, or one of two words"),
        ("a;y\n1,250;2\n980;3\n", None, "decimals or thousands"),
        ("a,y\n1,2\n3,4\n5,6,7\n", None, "Line 4 has 3 cells"),
        ("1 1:2\n1 3:1 2:1\n", None, "a higher index"),
        ("1 1:2\n1 99999999999:1\n", None, "Line 2"),
        ("y\n1\n2\n", None, "two columns"),
    ];
    for (file, target, words) in cases {
        let message = read(file.as_bytes(), target).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

proptest::proptest! {
    #![proptest_config(crate::testing::seeded(500))]

    #[test]
    fn any_text_gives_a_sound_table_or_an_error(file in "([0-2ab?:#\" ]{0,3}[,; \n]){0,30}") {
        if let Ok(table) = read(file.as_bytes(), None) {
            proptest::prop_assert!(Table::from_value("", &table.into()).is_ok());
        }
    }
}
