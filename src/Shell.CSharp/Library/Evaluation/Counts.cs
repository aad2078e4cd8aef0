namespace MoFunctional;

/// <summary>What a run had cost at some moment.</summary>
internal readonly record struct Counts(
    long Evaluations, long FunctionCalls, long JacobianCalls, long HessianCalls, long FailedCalls, long ReusedEvaluations);

/// <summary>What a job of the Newton engine has called of the formulas.</summary>
internal sealed record Usage(long Values = 0, long Jacobians = 0, long Hessians = 0, long Failures = 0)
{
    public long Cost(long jacobianCost) => Values + ((Jacobians + Hessians) * jacobianCost);
}
