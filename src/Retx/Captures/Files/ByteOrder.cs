using System.Buffers.Binary;

namespace Retx.Captures.Files;

/// <summary>Reads and writes the numbers of a file that may come from a machine of either byte order.</summary>
internal readonly record struct ByteOrder(bool IsBigEndian)
{
    public static ByteOrder Little => new(false);

    public static ByteOrder Big => new(true);

    /// <summary>The order in which some bytes start with <paramref name="magic"/>, or null if they do in neither.</summary>
    public static ByteOrder? Of(ReadOnlySpan<byte> bytes, uint magic) =>
        Little.Read32(bytes, 0) == magic ? Little : Big.Read32(bytes, 0) == magic ? Big : null;

    public ushort Read16(ReadOnlySpan<byte> bytes, int at) => Swap(BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]));

    public uint Read32(ReadOnlySpan<byte> bytes, int at) => Swap(BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]));

    public void Write16(Span<byte> bytes, int at, ushort value) =>
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[at..], Swap(value));

    public void Write32(Span<byte> bytes, int at, uint value) =>
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[at..], Swap(value));

    private ushort Swap(ushort value) => IsBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;

    private uint Swap(uint value) => IsBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
}
