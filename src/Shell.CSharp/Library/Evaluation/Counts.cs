namespace MoFunctional;

/// <summary>What a run had cost at some moment.</summary>
internal readonly record struct Counts(long Evaluations, long FunctionCalls, long JacobianCalls, long FailedCalls, long ReusedEvaluations);
