using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Solves sparse symmetric indefinite systems by a multifrontal LDLᵀ factorisation with threshold pivoting
/// (Duff and Reid 1983). The pattern is analysed once, and each matrix then chooses its own pivots within that plan.
/// </summary>
internal sealed class SparseSolver : ISparseSolver
{
    private SparseSolver()
    {
    }

    public static SparseSolver Instance { get; } = new();

    public IOrdering Analyze(SymmetricPattern pattern, Action poll)
    {
        var pacer = new Pacer(poll);
        var graph = new Adjacency(pattern, pacer);
        var columns = new EliminationTree(graph, MinimumDegree.Order(graph, pacer), pacer);
        var fronts = Amalgamation.Partition(columns, pacer);
        var triangle = new LowerTriangle(pattern, fronts.Order, pacer);
        return new Ordering(triangle, new AssemblyTree(fronts, triangle, pacer));
    }

    private sealed class Ordering(LowerTriangle triangle, AssemblyTree tree) : IOrdering
    {
        public double Work => tree.Work;

        public IFactorization Begin(Action poll) => new Factorization(triangle, tree, new Pacer(poll));
    }
}
