using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Says which runs presolve, and gives the presolver what it needs of the options.</summary>
internal static class Presolving
{
    /// <summary>The budget for the idle constraints, and its addition for each of their variables: several Newton solves.</summary>
    private const long IdleBudget = 5_000, IdleBudgetOfVariable = 1_000;

    public static Presolved For(Problem problem, SolverOptions options, KnownAnswers known, CancellationToken cancellation)
    {
        if (problem.Origin is not FormulaOrigin formulas || options.Method != Method.Auto || options.IgnoreBounds)
        {
            return new(problem);
        }

        double[]? Solve(Problem idle) => Solver.Solve(
            idle,
            new()
            {
                ConstraintTolerance = options.ConstraintTolerance,
                Evaluations = IdleBudget + (IdleBudgetOfVariable * idle.Variables.Count),
                Until = Until.Converged,
                Time = options.Time,
                TimeSpent = options.TimeSpent,
            },
            progress: null,
            cancellation).Front is [{ IsFeasible: true } point, ..] ? [.. point.Variables] : null;

        var presolved = Presolver.Run(
            problem, formulas.Tape, options.ConstraintTolerance, options.Start is [var first, ..] ? first : null, Solve);

        // A known point that could be a row must not be shut out for its idle variables.
        var isShutOut = known.Within(new(problem.Lower, problem.Upper)).Any(seen =>
            !BoxModule.contains(seen.Point, presolved.Bounds)
            && problem.ViolationOf(seen.Answer.Skip(problem.Objectives.Count)) <= options.ConstraintTolerance);
        return isShutOut ? new(problem) : presolved;
    }
}
