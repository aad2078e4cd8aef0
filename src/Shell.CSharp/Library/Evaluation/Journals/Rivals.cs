namespace MoFunctional;

/// <summary>
/// Picks the points of a journal's last epoch that compete for the front beside those that the method has kept.
/// There are none while the journal holds only this run and shorter ones like it, which must end as one long run does.
/// </summary>
internal static class Rivals
{
    /// <param name="stored">The epoch's calls from earlier runs, in the order of the file.</param>
    /// <param name="asked">The calls of the search that has just ended.</param>
    /// <param name="run">This run.</param>
    /// <param name="isCutShort">Whether the search was interrupted, so that no other run has to agree with it.</param>
    public static JournalEntry[] Among(
        JournalEntry[] stored, IReadOnlyDictionary<Call, JournalEntry> asked, FinishNote run, bool isCutShort)
    {
        bool IsUnasked(JournalEntry entry) => entry.IsSearch && !asked.ContainsKey(entry.Call);

        // A slightly larger budget can keep more for the finish, and so end its search before the shorter run's did.
        var shorter = Array.FindLastIndex(stored, entry => entry.Note is { Unasked: 0 } note && note.LeadsTo(run));
        var isMixed = stored.Skip(isCutShort ? 0 : shorter + 1).Any(IsUnasked) || stored.Any(entry => entry.Note?.LeadsTo(run) == false);

        // Neither this run's own finish nor the order of the file may matter: both depend on where it was interrupted.
        var others = stored.Where(entry => entry.IsSearch || isCutShort || entry.Note?.LeadsTo(run) != true);
        var values = others.Concat(asked.Values).Where(entry => !entry.Call.IsJacobian);
        return isMixed ? [.. values.OrderBy(entry => entry.Call.Point, PointComparer.Instance)] : [];
    }
}
