namespace MoFunctional.Tool;

/// <summary>
/// Solves a tiny model on a spare processor while the real one is being read. Most of a short run goes to loading and compiling code
/// at its first use, and the real run then finds that done. The two share no data, so no result can change.
/// </summary>
internal static class WarmUp
{
    private const int Variables = 8, Points = 4;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(TryRun) { IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Goes the way of a usual run, from the model to the files.</summary>
    public static Solution Run()
    {
        var model = new Model();
        var x = model.Vector("x", Variables, lower: 0, upper: 1);
        var (near, far) = (Formula.Zero, Formula.Zero);
        for (var index = 0; index < Variables; index++)
        {
            near += x[index] * x[index];
            far += (x[index] - 1) * (x[index] - 1);
        }

        model.Minimize("near", near);
        model.Minimize("far", far);
        model.RequireEqual("tie", x[0], x[1]);
        var solution = Solver.Solve(model.Build(), new() { Points = Points });
        FrontFile.Save(TextWriter.Null, solution);
        SummaryFile.Write(Stream.Null, solution);
        return solution;
    }

    private static void TryRun()
    {
        try
        {
            Run();
        }
        catch (Exception)
        {
            // Whatever stops it, such as a lack of memory, is for the real run to meet and report.
        }
    }
}
