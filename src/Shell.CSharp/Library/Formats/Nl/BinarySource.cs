using System.Buffers.Binary;
using System.Text;

namespace MoFunctional.Nl;

/// <summary>Fields as bytes, with nothing between them.</summary>
internal sealed class BinarySource(string path, byte[] bytes, int position, bool isBigEndian) : NlSource
{
    private int fieldStart;

    public override bool IsAtEnd => position == bytes.Length;

    public override char Letter() => (char)Take(1)[0];

    public override int Integer() =>
        isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int))) : BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public override int ShortInteger() => isBigEndian
        ? BinaryPrimitives.ReadInt16BigEndian(Take(sizeof(short)))
        : BinaryPrimitives.ReadInt16LittleEndian(Take(sizeof(short)));

    public override double Real() => isBigEndian
        ? BinaryPrimitives.ReadDoubleBigEndian(Take(sizeof(double)))
        : BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public override string Name() => Encoding.UTF8.GetString(Take(Count()));

    public override void EndLine()
    {
    }

    public override InputException Fault(string cause) => new(path, $"at byte offset {Numbers.Format(fieldStart)}: {cause}");

    private ReadOnlySpan<byte> Take(int length)
    {
        fieldStart = position;
        position += length <= bytes.Length - position ? length : throw Fault(CutShort);
        return bytes.AsSpan(fieldStart, length);
    }
}
