using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Computes sparse derivatives on one thread: the gradients of all junctions in one pass forwards, and the adjoints that weigh their
/// outer products in one pass backwards.
/// </summary>
internal sealed class SparseEvaluator : IDerivatives
{
    private readonly SparseFormulas formulas;
    private readonly FusedTape tape;
    private readonly Supports supports;
    private readonly double[] values, adjoints, byLeft, byRight;

    /// <summary>The derivative of each cell by its base.</summary>
    private readonly double[] slopes;
    private readonly double[] gradients, jacobian, pairWeights, row, hessian;
    private double[]? evaluatedAt;
    private bool knowsAffineGradients;

    public SparseEvaluator(SparseFormulas formulas)
    {
        (this.formulas, tape, supports) = (formulas, formulas.Tape, formulas.Supports);
        var count = tape.Cells.Length;
        (values, adjoints, byLeft, byRight, slopes) = (new double[count], new double[count], new double[count], new double[count], new double[count]);
        (gradients, jacobian) = (new double[supports.Columns.Length], new double[formulas.Sparsity.Jacobian.Columns.Length]);
        (pairWeights, hessian) = (new double[formulas.Hessian.Pairs], new double[formulas.Sparsity.Hessian.Columns.Length]);
        row = new double[tape.Variables + supports.Lifted.Length];
        Array.Fill(gradients, 1);
        for (var index = 0; index < count; index++)
        {
            slopes[index] = supports.Bases[index] == index ? 1 : 0;
        }
    }

    public double[] Values(double[] at)
    {
        var (cells, terms, coefficients, values) = (tape.Cells, tape.Terms, tape.Coefficients, this.values);
        Array.Copy(at, values, tape.Variables);
        for (var index = tape.Variables; index < cells.Length; index++)
        {
            ref readonly var cell = ref cells[index];
            var value = cell.Constant;
            if (cell.IsLinear)
            {
                for (var k = cell.Left; k < cell.Right; k++)
                {
                    value += coefficients[k] * values[terms[k]];
                }
            }
            else
            {
                value = Rules.Value(cell.Operation, values[cell.Left], values[cell.Right]);
            }

            values[index] = value;
        }

        evaluatedAt = at;
        return values[tape.FirstOutput..];
    }

    public double[] Jacobian(double[] at)
    {
        if (at != evaluatedAt)
        {
            Values(at);
        }

        for (var index = tape.Variables; index < tape.Cells.Length; index++)
        {
            if (!knowsAffineGradients || !supports.IsAffine[index])
            {
                Differentiate(index);
            }
        }

        knowsAffineGradients = true;
        var starts = formulas.Sparsity.Jacobian.Starts;
        for (var r = 0; r < starts.Length - 1; r++)
        {
            var (start, length) = supports.Row(r);
            gradients.AsSpan(start, length).CopyTo(jacobian.AsSpan(starts[r]));
            if (r >= tape.Outputs)
            {
                jacobian[starts[r + 1] - 1] = -1;
            }
        }

        return jacobian;
    }

    public double[] Gradient(double[] weights)
    {
        var (cells, terms, coefficients, adjoints) = (tape.Cells, tape.Terms, tape.Coefficients, this.adjoints);
        Array.Clear(adjoints);
        Array.Copy(weights, 0, adjoints, tape.FirstOutput, tape.Outputs);
        for (var index = cells.Length - 1; index >= tape.Variables; index--)
        {
            ref readonly var cell = ref cells[index];
            var adjoint = adjoints[index];

            // What has no weight adds nothing, even where it is undefined.
            if (adjoint == 0)
            {
                continue;
            }

            if (cell.IsLinear)
            {
                for (var k = cell.Left; k < cell.Right; k++)
                {
                    adjoints[terms[k]] += adjoint * coefficients[k];
                }
            }
            else
            {
                adjoints[cell.Left] += adjoint * byLeft[index];
                adjoints[cell.Right] += adjoint * byRight[index];
            }
        }

        return adjoints[..tape.Variables];
    }

    public double[] Hessian()
    {
        var pairs = formulas.Hessian.PairsOfCells;
        Array.Clear(pairWeights);
        for (var index = tape.Variables; index < tape.FirstOutput; index++)
        {
            ref readonly var cell = ref tape.Cells[index];
            if (cell.IsLinear || adjoints[index] == 0)
            {
                continue;
            }

            var (first, mixed, second) =
                SecondDerivatives.At(cell.Operation, values[cell.Left], values[cell.Right], values[index], byLeft[index], byRight[index]);
            var (adjoint, left, right) = (adjoints[index], slopes[cell.Left], slopes[cell.Right]);
            var times = supports.Bases[cell.Left] == supports.Bases[cell.Right] ? 2 : 1;
            pairWeights[pairs[3 * index]] += adjoint * first * left * left;
            pairWeights[pairs[(3 * index) + 1]] += adjoint * mixed * left * right * times;
            pairWeights[pairs[(3 * index) + 2]] += adjoint * second * right * right;
        }

        formulas.Hessian.Assemble(pairWeights, gradients, row, hessian);
        return hessian;
    }

    private void Differentiate(int index)
    {
        ref readonly var cell = ref tape.Cells[index];
        var (isJunction, target, slope) = (supports.Bases[index] == index, supports.FirstTargets[index], 0.0);
        gradients.AsSpan(supports.Own[index].Start, supports.Own[index].Length).Clear();
        if (!cell.IsLinear)
        {
            Rules.Linearize(cell.Operation, values[cell.Left], values[cell.Right], out byLeft[index], out byRight[index]);
        }

        for (var (k, end) = cell.IsLinear ? (cell.Left, cell.Right) : (0, 2); k < end; k++)
        {
            var (operand, partial) = cell.IsLinear ? (tape.Terms[k], tape.Coefficients[k])
                : k == 0 ? (cell.Left, byLeft[index])
                : (cell.Right, byRight[index]);
            var source = supports.Bases[operand];
            if (source == Supports.NoBase)
            {
                continue;
            }

            // A branch that was not taken may be undefined.
            var factor = partial == 0 ? 0 : partial * slopes[operand];
            slope += factor;
            var (start, length) = isJunction ? supports.Shown[source] : default;
            for (var entry = 0; entry < length && factor != 0; entry++)
            {
                gradients[supports.Targets[target + entry]] += factor * gradients[start + entry];
            }

            target += length;
        }

        slopes[index] = isJunction ? 1 : slope;
    }
}
