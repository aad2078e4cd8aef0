namespace MoFunctional.Nl;

/// <summary>The fields of an .nl file, one after another. Text and binary files have the same fields in the same order.</summary>
/// <remarks>Every method throws <see cref="InputException"/> where the file has something else, or has ended.</remarks>
internal abstract class NlSource
{
    protected const string CutShort = "the file ends too early. It may have been cut short.";

    public abstract bool IsAtEnd { get; }

    /// <summary>The character that begins a segment, a part of an expression or a pair of bounds.</summary>
    public abstract char Letter();

    public abstract int Integer();

    /// <summary>An integer that a binary file keeps in two bytes.</summary>
    public abstract int ShortInteger();

    /// <summary>Any double, also NaN.</summary>
    public abstract double Real();

    public abstract string Name();

    /// <summary>Passes the end of a line, which only a text file has.</summary>
    public abstract void EndLine();

    /// <summary>An error at the field that was read last.</summary>
    public abstract InputException Fault(string cause);

    /// <summary>An error at a letter that does not belong where it is.</summary>
    public InputException Unexpected(char letter, string expected) =>
        Fault($"expected {expected}, but found {(IsVisible(letter) ? $"'{letter}'" : $"the byte {Numbers.Count(letter)}")}.");

    public int Count() => Integer() is var count && count >= 0 ? count : throw Fault($"the count {Numbers.Format(count)} is negative.");

    /// <summary>The number, from 0, of one of so many things.</summary>
    public int Index(int count, string noun) => Integer() is var index && index >= 0 && index < count
        ? index
        : throw Fault($"there is no {noun} {Numbers.Format(index)}: the header declares {Numbers.Count(count)}, numbered from 0.");

    public double Number() => Real() is var value && !double.IsNaN(value) ? value : throw Fault("expected a number, but found NaN.");

    public double FiniteNumber() => Real() is var value && double.IsFinite(value)
        ? value
        : throw Fault($"expected a finite number, but found {Numbers.Format(value)}.");

    /// <summary>Other bytes stay out of messages, where they could upset a terminal.</summary>
    protected static bool IsVisible(char character) => character is > ' ' and <= '~';
}
