using System.Text.Encodings.Web;
using System.Text.Json;

namespace MoFunctional;

/// <summary>Why a run ended and what it cost, as JSON.</summary>
public static class SummaryFile
{
    private const int Format = 1;

    /// <summary>Saves the summary of a run. A failure leaves an earlier file as it was.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder is protected.</exception>
    public static void Save(string path, Solution solution)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(solution);
        AtomicFile.Write(path, stream => Write(stream, solution));
    }

    internal static void Write(Stream stream, Solution solution)
    {
        // The default encoder would escape the apostrophes and accents of messages, which people read.
        using (var json = new Utf8JsonWriter(
            stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(json, solution);
        }

        stream.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter json, Solution solution)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("problem", solution.Problem.Name);
        json.WriteString("method", Names.Of(solution.Options.Method));
        json.WriteNumber("seed", solution.Options.Seed);
        json.WriteString("stopReason", Names.Of(solution.StopReason));
        json.WriteString("message", solution.Message);
        json.WriteString("verdict", Names.Of(solution.Verdict));
        WriteEvidence(json, solution);
        WriteArray(json, "warnings", solution.Warnings, json.WriteStringValue);
        json.WriteNumber("evaluations", solution.Evaluations);
        json.WriteNumber("functionCalls", solution.FunctionCalls);
        json.WriteNumber("jacobianCalls", solution.JacobianCalls);
        json.WriteNumber("hessianCalls", solution.HessianCalls);
        json.WriteNumber("failedCalls", solution.FailedCalls);
        json.WriteNumber("certifyEvaluations", solution.CertifyEvaluations);
        json.WriteNumber("iterations", solution.Iterations);
        json.WriteNumber("points", solution.Front.Count);
        json.WriteNumber("stationaryPoints", solution.StationaryPoints);
        WriteArray(json, "objectiveScales", solution.ObjectiveScales, json.WriteNumberValue);
        WriteArray(json, "variableScales", solution.VariableScales, json.WriteNumberValue);
        if (solution.LogarithmicVariables.Count > 0)
        {
            var names = solution.LogarithmicVariables.Select(j => solution.Problem.Variables[j].Name);
            WriteArray(json, "logarithmicVariables", names, json.WriteStringValue);
        }

        json.WriteNumber("seconds", solution.Elapsed.TotalSeconds);
        json.WriteEndObject();
    }

    private static void WriteEvidence(Utf8JsonWriter json, Solution solution)
    {
        if (solution.StopReason is StopReason.Infeasible or StopReason.Unbounded)
        {
            json.WriteBoolean("proved", solution.IsProved);
        }

        json.WriteStartObject("ends");
        foreach (var (objective, end) in solution.Problem.Objectives.Zip(solution.Ends))
        {
            json.WriteString(objective.Name, Names.Of(end));
        }

        json.WriteEndObject();
        WriteArray(json, "traits", solution.Traits, json.WriteStringValue);
        WriteArray(json, "route", solution.Route, leg =>
        {
            json.WriteStartObject();
            json.WriteString("engine", leg.Engine);
            json.WriteString("reason", leg.Reason);
            json.WriteNumber("evaluations", leg.Evaluations);
            json.WriteNumber("seconds", leg.Elapsed.TotalSeconds);
            json.WriteEndObject();
        });
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> values, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            write(value);
        }

        json.WriteEndArray();
    }
}
