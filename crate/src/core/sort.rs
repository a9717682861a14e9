//! Sorting by small whole numbers.

/// Stable, and linear in the number of items. Every key must be below `keys`.
pub(crate) fn counting_sort<Item: Copy>(
    items: Vec<Item>,
    keys: usize,
    key: impl Fn(&Item) -> u32,
) -> Vec<Item> {
    let mut sorted = items.clone();
    counting_sort_into(&items, &mut sorted, keys, key);
    sorted
}

/// [`counting_sort`], into a list of the same length.
pub(crate) fn counting_sort_into<Item: Copy>(
    items: &[Item],
    sorted: &mut [Item],
    keys: usize,
    key: impl Fn(&Item) -> u32,
) {
    let mut counts = vec![0; keys];
    for item in items {
        counts[key(item) as usize] += 1;
    }

    // The items of a key start where those of all smaller keys end.
    let mut next_indices = Vec::with_capacity(keys);
    let mut start = 0;
    for count in counts {
        next_indices.push(start);
        start += count;
    }

    for &item in items {
        let index = &mut next_indices[key(&item) as usize];
        sorted[*index] = item;
        *index += 1;
    }
}
