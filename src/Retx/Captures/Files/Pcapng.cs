namespace Retx.Captures.Files;

/// <summary>The layout of pcapng, from the IETF draft "PCAP Next Generation (pcapng) Capture File Format".</summary>
internal static class Pcapng
{
    public const uint SectionHeader = 0x0A0D0D0A;
    public const uint InterfaceDescription = 1;
    public const uint ObsoletePacket = 2;
    public const uint SimplePacket = 3;
    public const uint EnhancedPacket = 6;
    public const uint ByteOrderMagic = 0x1A2B3C4D;
    public const ushort CommentOption = 1;

    // Offsets in a block. An obsolete packet block has those of an enhanced one.
    public const int BlockLengthAt = 4;
    public const int BodyAt = 8;
    public const int VersionAt = 12;
    public const int SectionLengthAt = 16;
    public const int SnapshotLengthAt = 12;
    public const int TimeAt = 12;
    public const int CapturedLengthAt = 20;
    public const int OriginalLengthAt = 24;
    public const int PacketAt = 28;
    public const int SimplePacketAt = 12;

    /// <summary>A block ends with its length again.</summary>
    public const int TrailerBytes = 4;
    public const int OptionHeaderBytes = 4;

    public static int Padded(int length) => (length + 3) & ~3;

    /// <summary>The length of a block of some type that has no packet data and no options.</summary>
    public static int ShortestBlock(uint type) => TrailerBytes + type switch
    {
        SectionHeader => SectionLengthAt + sizeof(long),
        InterfaceDescription => SnapshotLengthAt + sizeof(uint),
        EnhancedPacket or ObsoletePacket => PacketAt,
        SimplePacket => SimplePacketAt,
        _ => BodyAt,
    };

    /// <summary>Writes a block's type and both copies of its length.</summary>
    public static void Enclose(Span<byte> block, uint type, ByteOrder order)
    {
        order.Write32(block, 0, type);
        order.Write32(block, BlockLengthAt, (uint)block.Length);
        order.Write32(block, block.Length - TrailerBytes, (uint)block.Length);
    }

    /// <summary>Comments make a section longer, so the length that its header may state becomes -1, "not given".</summary>
    public static void ForgetSectionLength(Span<byte> header) => header.Slice(SectionLengthAt, sizeof(long)).Fill(0xFF);

    /// <summary>The options of an enhanced or obsolete packet block.</summary>
    public static Span<byte> PacketOptions(Block block) =>
        block.Bytes.Span[(PacketAt + Padded(block.Packet.Length))..^TrailerBytes];

    /// <summary>The length that the first option claims, with its header and padding, or 0 at the end of the options.</summary>
    public static int FirstOptionBytes(ReadOnlySpan<byte> options, ByteOrder order) =>
        options.IsEmpty || order.Read16(options, 0) == 0 ? 0 : OptionHeaderBytes + Padded(order.Read16(options, 2));

    /// <summary>Writes an option into zeroed room.</summary>
    public static void WriteOption(Span<byte> room, ushort code, ReadOnlySpan<byte> value, ByteOrder order)
    {
        order.Write16(room, 0, code);
        order.Write16(room, 2, (ushort)value.Length);
        value.CopyTo(room[OptionHeaderBytes..]);
    }
}
