using System.Collections.Concurrent;
using MoFunctional.Programs;

namespace MoFunctional;

/// <summary>
/// A checkpoint: every call of a run with its answer. Resuming is running again and answering from here. If that run asks
/// for other points than the stored one did, a new epoch begins, which starts from all the points of the earlier ones.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly JournalFile file;
    private readonly List<JournalEntry> entries = [];
    private readonly Dictionary<Call, JournalEntry> answers = [];

    /// <summary>The calls of this run's search, whether stored or new.</summary>
    private readonly Dictionary<Call, JournalEntry> asked = [];

    /// <summary>The search's calls of this epoch that the replay has yet to ask for.</summary>
    private readonly HashSet<Call> unasked = [];

    /// <summary>The lines that come before the first call, until they have been written.</summary>
    private readonly List<string> preamble = [];
    private int epoch;

    /// <summary>The file's latest note, and this run's once its search has ended.</summary>
    private FinishNote? lastNote, ownNote;

    /// <summary>A program's failures, kept back until it has answered once: the fault may lie in its set-up, not in the points.</summary>
    private List<JournalEntry>? withheld;

    /// <summary>Whether this run has lengthened the search without a note. That needs a call after it, if only a repeat.</summary>
    private bool owesNote;

    private string[] outputNames = [];

    private Journal(string path) => file = new JournalFile(path);

    /// <summary>Whether the run is still searching. Only then must it ask what the stored one did.</summary>
    private bool IsSearching => ownNote is null;

    /// <summary>Whether no earlier run has left an answer.</summary>
    public bool IsEmpty => entries.Count == 0;

    /// <summary>Whether a call that is not stored means that the run has gone another way.</summary>
    public bool HasDiverged => IsSearching && unasked.Count > 0;

    /// <summary>The values of the earlier epochs, the newest first, since a small budget may not reach the last.</summary>
    public IEnumerable<JournalEntry> KnownValues => Earlier.Where(entry => !entry.Call.IsJacobian).Reverse();

    /// <summary>The calls that the earlier epochs paid for.</summary>
    public IEnumerable<JournalEntry> Earlier => entries.Where(entry => entry.Epoch < epoch);

    /// <summary>A program's own outputs at each point: the stored ones, and those that go with the answers still to be appended.</summary>
    public ConcurrentDictionary<double[], double[]> Outputs { get; } = new(PointComparer.Instance);

    /// <summary>Why the stored answers may be out of date, or null.</summary>
    public string? Warning { get; private set; }

    /// <summary>Opens or creates a journal, and holds it. Nothing in the file changes before the first new answer.</summary>
    /// <exception cref="InputException">The file is damaged, in use, or of another problem.</exception>
    public static Journal Open(string path, Problem problem)
    {
        var journal = new Journal(path);
        try
        {
            journal.Load(path, problem);
            return journal;
        }
        catch (Exception fault)
        {
            journal.Dispose();
            if (Paths.IsFault(fault))
            {
                throw new InputException(path, $"{Paths.Cause(fault)}.", inner: fault);
            }

            throw;
        }
    }

    /// <summary>Whether an earlier run has answered this call.</summary>
    public bool Holds(Call call) => answers.ContainsKey(call);

    /// <summary>The stored answer, or null.</summary>
    public double[]? Replay(Call call)
    {
        unasked.Remove(call);
        var stored = answers.GetValueOrDefault(call);
        if (stored is not null && IsSearching)
        {
            asked[call] = stored;
        }
        else if (stored is not null && owesNote)
        {
            Write(new(epoch, IsSearch: false, call, stored.Answer));
        }

        return stored?.Answer;
    }

    /// <summary>Marks the later calls as the finish, and returns this epoch's <see cref="Rivals"/>.</summary>
    public JournalEntry[] EndSearch(SolverOptions options, int points, long budget, bool isCutShort)
    {
        ownNote = new(budget, unasked.Count, FinishNote.DigestOf(options, points));
        return Rivals.Among([.. entries.Where(entry => entry.Epoch == epoch)], asked, ownNote, isCutShort);
    }

    public void BeginEpoch()
    {
        epoch++;
        unasked.Clear();
        asked.Clear();
    }

    public void Append(Call call, double[] answer)
    {
        var entry = new JournalEntry(epoch, IsSearching, call, answer);
        if (IsSearching)
        {
            asked[call] = entry;
        }

        if (withheld is not null && !Array.TrueForAll(answer, double.IsFinite))
        {
            withheld.Add(entry);
            return;
        }

        preamble.ForEach(file.Append);
        preamble.Clear();
        withheld?.ForEach(Write);
        withheld = null;
        Write(entry);
    }

    /// <exception cref="JournalWriteException">An answer could not be stored.</exception>
    public void ThrowIfUnwritable() => file.ThrowIfUnwritable();

    public void Dispose() => file.Dispose();

    private void Write(JournalEntry entry)
    {
        owesNote = entry.IsSearch;
        if (!entry.IsSearch && lastNote != ownNote)
        {
            lastNote = ownNote!;
            file.Append(lastNote.ToLine());
        }

        if (!entry.Call.IsJacobian && Outputs.TryGetValue(entry.Call.Point, out var outputs))
        {
            file.Append(new OutputsLine(entry.Call.Point, outputs).ToLine(outputNames));
        }

        file.Append(entry.ToLine());
    }

    private void Load(string path, Problem problem)
    {
        var program = Simulator.Of(problem)?.Program;
        outputNames = program?.Outputs ?? [];
        var files = new Dictionary<int, ProgramFile>();
        preamble.Add(JournalHeader.Of(problem));
        foreach (var (index, line) in file.ReadLines(JournalHeader.Opening, preamble[0]).Index())
        {
            if (index == 0)
            {
                preamble.Clear();
                if (JournalHeader.FindFault(line, problem) is { } fault)
                {
                    throw new InputException(path, fault);
                }
            }
            else if (IsEmpty && program is not null && ProgramFile.Parse(line, program) is { } named)
            {
                files[named.Word] = named;
            }
            else if (program is not null && OutputsLine.Parse(line, problem.Variables.Count, outputNames) is { } measured)
            {
                Outputs[measured.Point] = measured.Outputs;
            }
            else if (FinishNote.Parse(line) is { } note)
            {
                lastNote = note;
            }
            else
            {
                var entry = JournalEntry.Parse(line, problem)
                    ?? throw new InputException(path, "the line is not a call with its answer.", index + 1);
                entries.Add(entry.IsSearch ? entry : entry with { Note = lastNote });
                answers.TryAdd(entry.Call, entries[^1]);
            }
        }

        if (!JournalHeader.Agrees(entries, problem))
        {
            throw new InputException(path, "the checkpoint belongs to another problem: this one gives other values at its points.");
        }

        epoch = entries.Count == 0 ? 0 : entries[^1].Epoch;
        unasked.UnionWith(entries.Where(entry => entry.Epoch == epoch && entry.IsSearch).Select(entry => entry.Call));
        if (program is not null)
        {
            withheld = [];
            CompareFiles(program, files.Values);
        }
    }

    /// <summary>An edit is no reason to refuse: users mend a script that crashes, and resume.</summary>
    private void CompareFiles(ExternalProgram program, IEnumerable<ProgramFile> stored)
    {
        if (IsEmpty)
        {
            preamble.AddRange(ProgramFile.Of(program).Except(stored).Select(named => named.ToLine()));
        }
        else if (stored.Except(ProgramFile.Of(program)).Select(named => $"'{named.NameIn(program)}'").ToList() is [_, ..] edited)
        {
            Warning = $"The checkpoint was begun with other contents in {string.Join(", ", edited.Distinct())}. "
                + "Its answers are used as they are, failures included: delete it if they no longer hold.";
        }
    }
}

/// <summary>A replay asked for a point that the stored run did not.</summary>
internal sealed class ReplayDivergedException : Exception;
