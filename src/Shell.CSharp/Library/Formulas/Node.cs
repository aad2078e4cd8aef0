namespace MoFunctional;

/// <summary>
/// An operation and the positions of its operands. An operation of one operand has the constant 0 as its second.
/// A variable keeps its index in <see cref="Left"/>, and a constant keeps its bits in both numbers.
/// </summary>
internal readonly record struct Node(Operation Operation, int Left, int Right)
{
    public bool HasOperands => Operation is not (Operation.Constant or Operation.Variable);

    public double ConstantValue => BitConverter.Int64BitsToDouble(((long)Left << 32) | (uint)Right);

    public static Node Constant(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        return new Node(Operation.Constant, (int)(bits >> 32), (int)bits);
    }

    public static Node Variable(int index) => new(Operation.Variable, index, 0);

    /// <summary>The generated comparison would reach the operation through a comparer that has to be compiled at the start.</summary>
    public bool Equals(Node other) => Operation == other.Operation && Left == other.Left && Right == other.Right;

    /// <summary>Mixes every bit, because neighbouring nodes differ by little and the table probes linearly.</summary>
    public override int GetHashCode() => HashCode.Combine((int)Operation, Left, Right);
}
