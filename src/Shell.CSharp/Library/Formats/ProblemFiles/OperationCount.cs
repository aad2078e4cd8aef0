using System.Runtime.CompilerServices;

namespace MoFunctional.ProblemFiles;

/// <summary>Counts the operations that a formula has with its sums written out, so that too many are refused before any is built.</summary>
/// <param name="expander">Works out the ranges.</param>
/// <param name="allowed">The count past which it stops.</param>
internal sealed class OperationCount(Expander expander, double allowed)
{
    public double Of(Term term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return term switch
        {
            Term.Reference reference => reference.Indices.Sum(Of),
            Term.Negation negation => 1 + Of(negation.Operand),
            Term.Power power => 1 + Of(power.Base) + Of(power.Exponent),
            Term.Chain chain => chain.Rest.Length + Of(chain.First) + chain.Rest.Sum(link => Of(link.Operand)),
            Term.Call call => Math.Max(1, call.Arguments.Length - 1) + call.Arguments.Sum(Of),
            Term.Loop loop => Of(loop, 0),
            _ => 0,
        };
    }

    private double Of(Term.Loop loop, int level)
    {
        if (level == loop.Clauses.Length)
        {
            return 1 + Of(loop.Body);
        }

        var clause = loop.Clauses[level];
        var total = Of(clause.From) + Of(clause.To) + (clause.Step is null ? 0 : Of(clause.Step));
        if (total > allowed)
        {
            return total;
        }

        var index = expander.Enter(clause);
        for (; index.Position < index.Count && total <= allowed; index.Position++)
        {
            var each = Math.Max(1, Of(loop, level + 1));

            // Unless an inner range uses the index, every pass is as large as the first.
            if (!index.WasRead || index.Count > allowed)
            {
                total += each * index.Count;
                break;
            }

            total += each;
        }

        expander.Leave();
        return total;
    }
}
