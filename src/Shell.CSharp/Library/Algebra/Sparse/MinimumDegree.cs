namespace MoFunctional;

/// <summary>
/// The approximate minimum degree ordering (Amestoy, Davis and Duff 1996). An eliminated variable becomes an element, which
/// stands for the clique of its neighbours. Variables with the same neighbours merge into one, whose weight counts them.
/// </summary>
internal sealed class MinimumDegree
{
    /// <summary>A row with more than this many times √n entries goes last. Scanning it at every step would take quadratic time.</summary>
    private const double DenseFactor = 10;

    private readonly Pacer pacer;
    private readonly DegreeLists queue;

    // A variable's list holds its elements, then its variables. It never outgrows its place in the graph.
    private readonly int[] lists, starts, lengths, elementCounts;
    private readonly int[] weights, degrees, nextMerged, lastMerged, hashHeads, nextInHash, hashes;

    // For an element: its variables (null once it is absorbed), their weight, and their weight outside the newest element.
    private readonly int[]?[] members;
    private readonly int[] sizes, outside;

    // The last pivot that reached a node, and the last comparison that did.
    private readonly int[] reachedBy;
    private readonly long[] comparedIn;
    private readonly int[] clique, order;
    private long comparison;
    private int cliqueLength, ordered;

    private MinimumDegree(Adjacency graph, Pacer pacer)
    {
        var n = graph.Size;
        (this.pacer, queue) = (pacer, new DegreeLists(n));
        (lists, starts) = ((int[])graph.Neighbours.Clone(), graph.Starts);
        (lengths, elementCounts, weights, degrees) = (new int[n], new int[n], new int[n], new int[n]);
        (nextMerged, lastMerged) = (Storage.Unlinked(n), new int[n]);
        (hashHeads, nextInHash, hashes) = (Storage.Unlinked(n), new int[n], new int[n]);
        (members, sizes, outside) = (new int[n][], new int[n], new int[n]);
        (reachedBy, comparedIn, clique, order) = (Storage.Unlinked(n), new long[n], new int[n], new int[n]);
    }

    /// <summary>The rows in the order of their elimination.</summary>
    public static int[] Order(Adjacency graph, Pacer pacer) => new MinimumDegree(graph, pacer).Run(graph);

    private int[] Run(Adjacency graph)
    {
        var sparse = graph.Size;
        var denseLength = DenseFactor * Math.Sqrt(graph.Size);
        for (var i = graph.Size - 1; i >= 0; i--)
        {
            (lengths[i], lastMerged[i]) = (graph.Of(i).Length, i);
            if (lengths[i] > denseLength)
            {
                order[--sparse] = i;
            }
            else
            {
                weights[i] = 1;
            }
        }

        // Early rows win ties. In a KKT matrix they are the variables, without which a constraint has no pivot.
        for (var i = graph.Size - 1; i >= 0; i--)
        {
            if (weights[i] > 0)
            {
                foreach (var neighbour in graph.Of(i))
                {
                    degrees[i] += weights[neighbour];
                }

                queue.Add(i, degrees[i]);
                pacer.Count(lengths[i]);
            }
        }

        while (ordered < sparse)
        {
            var pivot = queue.TakeLeast();
            Emit(pivot);
            GatherClique(pivot);
            MeasureElements(pivot);
            foreach (var variable in Clique)
            {
                Prune(variable, pivot);
            }

            MergeIndistinguishable();
            FormElement(pivot, sparse - ordered);
        }

        return order;
    }

    private Span<int> Clique => clique.AsSpan(0, cliqueLength);

    private Span<int> List(int variable) => lists.AsSpan(starts[variable], lengths[variable]);

    private void Emit(int variable)
    {
        weights[variable] = 0;
        for (var merged = variable; merged >= 0; merged = nextMerged[merged])
        {
            order[ordered++] = merged;
        }
    }

    private void GatherClique(int pivot)
    {
        cliqueLength = 0;
        foreach (var element in List(pivot)[..elementCounts[pivot]])
        {
            Gather(members[element], pivot);
            members[element] = null;
        }

        Gather(List(pivot)[elementCounts[pivot]..], pivot);
    }

    private void Gather(ReadOnlySpan<int> variables, int pivot)
    {
        pacer.Count(variables.Length + 1);
        foreach (var variable in variables)
        {
            if (weights[variable] > 0 && reachedBy[variable] != pivot)
            {
                reachedBy[variable] = pivot;
                clique[cliqueLength++] = variable;
                queue.Remove(variable, degrees[variable]);
            }
        }
    }

    private void MeasureElements(int pivot)
    {
        foreach (var variable in Clique)
        {
            foreach (var element in List(variable)[..elementCounts[variable]])
            {
                outside[element] = (reachedBy[element] == pivot ? outside[element] : sizes[element]) - weights[variable];
                reachedBy[element] = pivot;
            }
        }
    }

    /// <summary>Drops from a list what the new element covers, and bounds the variable's degree outside that element.</summary>
    private void Prune(int variable, int pivot)
    {
        var list = List(variable);
        var (kept, degree, hash) = (0, 0L, 0u);
        pacer.Count(list.Length);
        foreach (var element in list[..elementCounts[variable]])
        {
            if (outside[element] == 0)
            {
                members[element] = null;
            }
            else if (members[element] is not null)
            {
                (list[kept++], degree, hash) = (element, degree + outside[element], hash + (uint)element);
            }
        }

        var elements = kept;
        foreach (var other in list[elementCounts[variable]..])
        {
            if (weights[other] > 0 && reachedBy[other] != pivot)
            {
                (list[kept++], degree, hash) = (other, degree + weights[other], hash + (uint)other);
            }
        }

        if (kept == 0)
        {
            // It has no neighbour outside the clique, so eliminating it now fills nothing.
            Emit(variable);
            return;
        }

        list[kept] = list[elements];
        list[elements] = pivot;
        (elementCounts[variable], lengths[variable]) = (elements + 1, kept + 1);
        degrees[variable] = (int)Math.Min(degrees[variable], degree);
        var bucket = hashes[variable] = (int)(hash % (uint)hashHeads.Length);
        (nextInHash[variable], hashHeads[bucket]) = (hashHeads[bucket], variable);
    }

    private void MergeIndistinguishable()
    {
        foreach (var variable in Clique)
        {
            for (var first = hashHeads[hashes[variable]]; first >= 0 && nextInHash[first] >= 0; first = nextInHash[first])
            {
                MergeInto(first);
            }

            hashHeads[hashes[variable]] = -1;
        }
    }

    private void MergeInto(int first)
    {
        comparison++;
        foreach (var node in List(first))
        {
            comparedIn[node] = comparison;
        }

        for (int before = first, other = nextInHash[first]; other >= 0; other = nextInHash[other])
        {
            if (lengths[other] == lengths[first] && AllCompared(List(other)))
            {
                (weights[first], weights[other]) = (weights[first] + weights[other], 0);
                nextMerged[lastMerged[first]] = other;
                lastMerged[first] = lastMerged[other];
                nextInHash[before] = nextInHash[other];
            }
            else
            {
                before = other;
            }
        }
    }

    private bool AllCompared(ReadOnlySpan<int> list)
    {
        var same = 0;
        while (same < list.Length && comparedIn[list[same]] == comparison)
        {
            same++;
        }

        pacer.Count(same + 1);
        return same == list.Length;
    }

    private void FormElement(int pivot, int remaining)
    {
        var kept = 0;
        foreach (var variable in Clique)
        {
            if (weights[variable] > 0)
            {
                clique[kept++] = variable;
                sizes[pivot] += weights[variable];
            }
        }

        foreach (var variable in members[pivot] = clique[..kept])
        {
            degrees[variable] = Math.Min(degrees[variable] + sizes[pivot], remaining) - weights[variable];
            queue.Add(variable, degrees[variable]);
        }
    }
}
