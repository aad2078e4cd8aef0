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
            Term.Reference reference => Of(reference.Indices),
            Term.Negation negation => 1 + Of(negation.Operand),
            Term.Power power => 1 + Of(power.Base) + Of(power.Exponent),
            Term.Chain chain => Of(chain),
            Term.Call call => Math.Max(1, call.Arguments.Length - 1) + Of(call.Arguments),
            Term.Loop loop => Of(loop, 0),
            _ => 0,
        };
    }

    /// <summary>The operations of both sides, in all members of a family of constraints.</summary>
    public double Of(Term.Comparison family) => Total(family.Clauses, () => Of(family.Left) + Of(family.Right));

    /// <summary>How many constraints a family has.</summary>
    public double Members(Term.Comparison family) => Total(family.Clauses, () => 1);

    private double Total(ReadOnlySpan<Term.Clause> clauses, Func<double> ofMember)
    {
        if (clauses.IsEmpty)
        {
            return ofMember();
        }

        var total = 0.0;
        for (var index = expander.Enter(clauses[0]); index.Position < index.Count && total <= allowed; index.Position++)
        {
            total += Total(clauses[1..], ofMember);
            if (!index.WasRead)
            {
                total *= index.Count;
                break;
            }
        }

        expander.Leave();
        return total;
    }

    private double Of(Term[] terms)
    {
        var total = 0.0;
        foreach (var term in terms)
        {
            total += Of(term);
        }

        return total;
    }

    private double Of(Term.Chain chain)
    {
        var total = Of(chain.First);
        foreach (var link in chain.Rest)
        {
            total += 1 + Of(link.Operand);
        }

        return total;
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
