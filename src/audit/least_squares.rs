//! A linear least-squares fit, of which only the intercept is wanted.

/// Added to the diagonal (ridge regression), so that samples in one line still give a solution.
const RIDGE: f64 = 1e-7;

pub struct Sample {
    /// The first term is 1.
    pub terms: Vec<f64>,
    pub value: f64,
}

/// The fitted value where all terms but the first are zero.
#[derive(Clone, Copy, Default)]
pub struct Intercept {
    pub value: f64,
    /// The standard error of `value`, if that of each sample is 1.
    pub uncertainty: f64,
}

pub fn intercept(samples: &[Sample]) -> Option<Intercept> {
    let count = samples.first()?.terms.len();
    let scales = largest_terms(samples, count);
    let mut rows = normal_equations(samples, &scales);
    eliminate(&mut rows);

    // The intercept is a weighted sum of the samples' values.
    let weight = |sample: &Sample| {
        (0..count).map(|i| rows[i][count] / rows[i][i] * sample.terms[i] / scales[i]).sum::<f64>()
    };
    let weights: Vec<f64> = samples.iter().map(weight).collect();
    let value: f64 = weights.iter().zip(samples).map(|(weight, sample)| weight * sample.value).sum();
    let uncertainty = weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt();
    if value.is_finite() && uncertainty.is_finite() { Some(Intercept { value, uncertainty }) } else { None }
}

/// The greatest size of each term. Terms are divided by these, so that all are of like size.
fn largest_terms(samples: &[Sample], count: usize) -> Vec<f64> {
    let mut largest = vec![f64::MIN_POSITIVE; count];
    for sample in samples {
        for (largest, term) in largest.iter_mut().zip(&sample.terms) {
            *largest = largest.max(term.abs());
        }
    }
    largest
}

/// The augmented matrix of the normal equations, with the first unit vector as their right side.
fn normal_equations(samples: &[Sample], scales: &[f64]) -> Vec<Vec<f64>> {
    let count = scales.len();
    let mut rows = vec![vec![0.0; count + 1]; count];
    for Sample { terms, .. } in samples {
        for (row, cells) in rows.iter_mut().enumerate() {
            for (column, cell) in cells[..count].iter_mut().enumerate() {
                *cell += (terms[row] / scales[row]) * (terms[column] / scales[column]);
            }
        }
    }
    rows[0][count] = 1.0;
    for (index, row) in rows.iter_mut().enumerate().skip(1) {
        row[index] += RIDGE;
    }
    rows
}

/// Gauss–Jordan elimination, which leaves only the diagonal and the right side.
fn eliminate(rows: &mut [Vec<f64>]) {
    for pivot in 0..rows.len() {
        let pivot_row = rows[pivot].clone();
        for (index, row) in rows.iter_mut().enumerate() {
            if index == pivot {
                continue;
            }
            let factor = row[pivot] / pivot_row[pivot];
            for (cell, pivot_cell) in row.iter_mut().zip(&pivot_row) {
                *cell -= factor * pivot_cell;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_extrapolated_exactly() {
        let sample = |x: f64| Sample { terms: vec![1.0, x, x * x], value: 3.0 - 2.0 * x + 0.5 * x * x };
        let Intercept { value, uncertainty } = intercept(&[1.0, 2.0, 3.0].map(sample)).unwrap();
        // By finite differences the intercept is 3 y₁ − 3 y₂ + y₃.
        assert!((value - 3.0).abs() < 1e-3, "{value}");
        assert!((uncertainty - 19_f64.sqrt()).abs() < 1e-2, "{uncertainty}");
    }
}
