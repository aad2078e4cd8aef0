namespace MoFunctional;

/// <summary>Hands whole batches to the user's own asynchronous functions.</summary>
internal sealed class BatchCaller(BatchFunctions functions, int outputs, Action checkLimits, CancellationToken cancellation) : ICaller
{
    public void Make(IReadOnlyList<Call> calls, Action<int, double[]?> deliver)
    {
        checkLimits();
        async Task Send(IGrouping<bool, (int Index, Call Item)> kind)
        {
            double[][]? answers = null;
            try
            {
                double[][] points = [.. kind.Select(call => call.Item.Point)];
                answers = await functions.AnswerAsync(points, isJacobian: kind.Key, outputs, cancellation).ConfigureAwait(false);
            }
            finally
            {
                foreach (var (k, call) in kind.Index())
                {
                    deliver(call.Index, answers?[k]);
                }
            }
        }

        // On the pool, so that a caller's synchronisation context cannot deadlock with this wait.
        var kinds = calls.Index().GroupBy(call => call.Item.IsJacobian);
        Task.WhenAll(kinds.Select(kind => Task.Run(() => Send(kind)))).GetAwaiter().GetResult();
    }

    public void Dispose()
    {
    }
}
