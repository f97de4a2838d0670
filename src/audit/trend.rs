//! The smooth course of a table's differences from the physics, as an entry's neighbours show it.

use std::collections::BTreeMap;

/// So far round an entry, in rows and in columns, its neighbours are sought: in a list, and in a grid.
const REACH: (i64, i64) = (40, 5);
const MOST_NEIGHBOURS: usize = 60;
/// Keeps the fit sound where the neighbours lie in a row.
const STIFFNESS: f64 = 1e-7;

/// For each entry, the positions of the others near it, the nearest first.
pub fn neighbours(arguments: &[[f64; 2]]) -> Vec<Vec<usize>> {
    let ranks = |axis: usize| {
        let mut values: Vec<f64> = arguments.iter().map(|point| point[axis]).collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        arguments
            .iter()
            .map(|point| values.partition_point(|value| *value < point[axis]) as i64)
            .collect::<Vec<_>>()
    };
    let places: Vec<(i64, i64)> = ranks(0).into_iter().zip(ranks(1)).collect();
    // An entry that is printed twice is judged twice, but has one voice.
    let at: BTreeMap<(i64, i64), usize> = places.iter().copied().zip(0..).collect();
    let is_list = places.iter().all(|place| place.1 == 0) || places.iter().all(|place| place.0 == 0);
    let reach = if is_list { REACH.0 } else { REACH.1 };
    let around = |&(row, column): &(i64, i64)| {
        let near = (row - reach..=row + reach)
            .flat_map(|other| at.range((other, column - reach)..=(other, column + reach)));
        let mut near: Vec<(i64, usize)> =
            near.map(|(place, &index)| ((place.0 - row).pow(2) + (place.1 - column).pow(2), index)).collect();
        near.sort_unstable();
        near.into_iter()
            .filter(|(distance, _)| *distance > 0)
            .map(|(_, index)| index)
            .take(MOST_NEIGHBOURS)
            .collect()
    };
    places.iter().map(around).collect()
}

/// A least-squares fit's value where all its terms but the first are zero, and by how much the scatter
/// of the samples scatters that value. Each sample is its terms, the first of which is 1, and its value.
pub fn fitted(samples: &[(Vec<f64>, f64)]) -> Option<(f64, f64)> {
    let count = samples.first()?.0.len();
    let mut scales = vec![f64::MIN_POSITIVE; count];
    for (terms, _) in samples {
        scales.iter_mut().zip(terms).for_each(|(scale, term)| *scale = scale.max(term.abs()));
    }
    // The normal equations, with the first unit vector as their right side.
    let mut rows = vec![vec![0.0; count + 1]; count];
    for (terms, _) in samples {
        for (row, cells) in rows.iter_mut().enumerate() {
            for (column, cell) in cells.iter_mut().enumerate().take(count) {
                *cell += (terms[row] / scales[row]) * (terms[column] / scales[column]);
            }
        }
    }
    rows[0][count] = 1.0;
    for (index, row) in rows.iter_mut().enumerate().skip(1) {
        row[index] += STIFFNESS;
    }
    for pivot in 0..count {
        let leading = rows[pivot].clone();
        for row in rows.iter_mut().enumerate().filter(|(row, _)| *row != pivot).map(|(_, row)| row) {
            let share = row[pivot] / leading[pivot];
            row.iter_mut().zip(&leading).for_each(|(cell, lead)| *cell -= share * lead);
        }
    }
    let weight = |terms: &[f64]| {
        (0..count).map(|term| rows[term][count] / rows[term][term] * terms[term] / scales[term]).sum::<f64>()
    };
    let value: f64 = samples.iter().map(|(terms, value)| weight(terms) * value).sum();
    let spread = samples.iter().map(|(terms, _)| weight(terms) * weight(terms)).sum::<f64>().sqrt();
    (value.is_finite() && spread.is_finite()).then_some((value, spread))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_carried_on_exactly() {
        let sample = |x: f64| (vec![1.0, x, x * x], 3.0 - 2.0 * x + 0.5 * x * x);
        let (value, spread) = fitted(&[1.0, 2.0, 3.0].map(sample)).unwrap();
        // By differences it is 3 y₁ − 3 y₂ + y₃.
        assert!((value - 3.0).abs() < 1e-3 && (spread - 19_f64.sqrt()).abs() < 1e-2, "{value} {spread}");
    }
}
