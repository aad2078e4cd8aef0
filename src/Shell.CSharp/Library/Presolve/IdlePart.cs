using MoFunctional.Core;

namespace MoFunctional;

/// <summary>The variables and constraints that no formulas join to an objective. One solution of them serves all rows.</summary>
internal sealed class IdlePart
{
    private readonly Problem problem;
    private readonly double[] lower, upper;
    private readonly bool[] isDropped;
    private readonly List<int> variables = [], rows = [];

    /// <summary>The forest of the cells that are joined. Each holds its parent plus 1, and a root holds 0.</summary>
    private readonly int[] parents;

    /// <summary>It writes to the three arrays.</summary>
    public IdlePart(Problem problem, FoldedTape tape, double[] lower, double[] upper, bool[] isDropped)
    {
        (this.problem, this.lower, this.upper, this.isDropped, parents) = (problem, lower, upper, isDropped, new int[tape.Cells.Length]);
        var firstRow = tape.FirstOutput + problem.Objectives.Count;
        JoinUsed(tape, firstRow);
        var (active, isAnyActive) = (RootOf(tape.FirstOutput), false);
        for (var j = 0; j < lower.Length; j++)
        {
            isAnyActive |= RootOf(j) == active;
            if (lower[j] < upper[j] && RootOf(j) != active)
            {
                variables.Add(j);
            }
        }

        rows.AddRange(Enumerable.Range(0, isDropped.Length).Where(k => !isDropped[k] && RootOf(firstRow + k) != active));

        // With constant objectives, finding a feasible point is the run itself.
        if (!isAnyActive && rows.Count > 0)
        {
            variables.Clear();
        }
    }

    /// <summary>Fixes the variables at their start, or else at a feasible point near it. If none is found, all stays as it is.</summary>
    public void Fix(Tape tape, double[]? start, Func<Problem, double[]?> solve)
    {
        if (variables.Count == 0)
        {
            return;
        }

        var meant = Starts.withoutTokens(new(lower, upper), [.. problem.Variables.Select(variable => variable.Scale == Scale.Log)]);
        double[] point = [.. problem.Variables.Select((variable, j) =>
            variable.Nearest(Math.Clamp(start?[j] ?? variable.StartWithin(meant.Lower[j], meant.Upper[j]), lower[j], upper[j])))];
        var values = rows.Count == 0 ? [] : problem.EvaluateConstraints(point);
        var fixedAt = rows.TrueForAll(k => problem.Constraints[k].Violation(values[k]) == 0)
            ? [.. variables.Select(j => point[j])]
            : solve(NearestTo(point, meant, tape));
        if (fixedAt is not null)
        {
            rows.ForEach(k => isDropped[k] = true);
            for (var at = 0; at < fixedAt.Length; at++)
            {
                lower[variables[at]] = upper[variables[at]] = fixedAt[at];
            }
        }
    }

    /// <summary>The problem of meeting the idle constraints close to a point.</summary>
    private Problem NearestTo(double[] point, Box meant, Tape tape)
    {
        var (model, formulas, distance) = (new Model(), Array.ConvertAll(point, value => new Formula(value)), Formula.Zero);
        foreach (var j in variables)
        {
            var (variable, width) = (problem.Variables[j], meant.Upper[j] - meant.Lower[j]);
            formulas[j] = model.Add(
                variable.Values is not null ? variable
                : variable.IsInteger ? Variable.Integer(variable.Name, lower[j], upper[j], point[j])
                : new(variable.Name, lower[j], upper[j], point[j]) { Scale = variable.Scale });
            distance += Formula.Pow((formulas[j] - point[j]) / (double.IsFinite(width) ? width : Math.Max(1, Math.Abs(point[j]))), 2);
        }

        model.Minimize("distance", distance);
        var outputs = tape.With(j => formulas[j]);
        rows.ForEach(k => model.Add(problem.Constraints[k], outputs[problem.Objectives.Count + k]));
        return model.Build();
    }

    /// <summary>Joins the objectives to each other, and each cell that an objective or a remaining row uses to its operands.</summary>
    private void JoinUsed(FoldedTape tape, int firstRow)
    {
        var isUsed = new bool[parents.Length];
        void Join(int user, int operand)
        {
            if (!tape.Cells[operand].IsConstant && (RootOf(user), RootOf(operand)) is var (a, b) && a != b)
            {
                parents[b] = a + 1;
            }

            isUsed[operand] = true;
        }

        for (var index = parents.Length - 1; index >= tape.Variables; index--)
        {
            if (!(index >= firstRow ? !isDropped[index - firstRow] : index >= tape.FirstOutput || isUsed[index]))
            {
                continue;
            }

            var (cell, user) = (tape.Cells[index], index >= tape.FirstOutput && index < firstRow ? tape.FirstOutput : index);
            for (var k = cell.Left; cell.IsLinear && k < cell.Right; k++)
            {
                Join(user, tape.Terms[k]);
            }

            if (!cell.IsLinear)
            {
                Join(user, cell.Left);
                Join(user, cell.Right);
            }
        }
    }

    private int RootOf(int cell)
    {
        while (parents[cell] > 0)
        {
            // Each step also halves the path.
            var parent = parents[cell] - 1;
            parents[cell] = parents[parent] > 0 ? parents[parent] : parents[cell];
            cell = parents[cell] - 1;
        }

        return cell;
    }
}
