using System.Text;

namespace Retx.Captures.Files;

/// <summary>Writes the block of a packet that was repaired: it gains a comment, and loses what is no longer true.</summary>
internal static class RepairedBlock
{
    private const ushort FlagsOption = 2;
    private const ushort HashOption = 3;
    private const uint CrcErrorFlag = 1 << 24;

    public static void Write(Stream output, Block block, ByteOrder order, string comment)
    {
        byte[] text = Encoding.UTF8.GetBytes(comment);
        int commentBytes = Pcapng.OptionHeaderBytes + Pcapng.Padded(text.Length);
        int endBytes = Pcapng.OptionHeaderBytes + Pcapng.TrailerBytes;
        Span<byte> rebuilt = new byte[Pcapng.PacketAt + block.Bytes.Length + commentBytes + endBytes];
        block.Packet.Span.CopyTo(rebuilt[Pcapng.PacketAt..]);
        int length = Pcapng.PacketAt + Pcapng.Padded(block.Packet.Length);

        uint type = order.Read32(block.Bytes.Span, 0);
        if (type == Pcapng.SimplePacket)
        {
            // A simple block cannot hold a comment. It has no time, and belongs to interface 0.
            type = Pcapng.EnhancedPacket;
            order.Write32(rebuilt, Pcapng.CapturedLengthAt, (uint)block.Packet.Length);
            order.Write32(rebuilt, Pcapng.OriginalLengthAt, (uint)block.Packet.Length);
        }
        else
        {
            block.Bytes.Span[..Pcapng.PacketAt].CopyTo(rebuilt);
            length += CopyOptions(Pcapng.PacketOptions(block), rebuilt[length..], order);
        }

        Pcapng.WriteOption(rebuilt[length..], Pcapng.CommentOption, text, order);
        rebuilt = rebuilt[..(length + commentBytes + endBytes)];
        Pcapng.Enclose(rebuilt, type, order);
        output.Write(rebuilt);
    }

    private static int CopyOptions(ReadOnlySpan<byte> options, Span<byte> room, ByteOrder order)
    {
        int copied = 0;
        for (; Pcapng.FirstOptionBytes(options, order) is > 0 and int length; options = options[length..])
        {
            ushort code = order.Read16(options, 0);
            if (code == HashOption)
            {
                continue;
            }

            options[..length].CopyTo(room[copied..]);
            int valueAt = copied + Pcapng.OptionHeaderBytes;
            if (code == FlagsOption && length == Pcapng.OptionHeaderBytes + sizeof(uint))
            {
                order.Write32(room, valueAt, order.Read32(room, valueAt) & ~CrcErrorFlag);
            }

            copied += length;
        }

        return copied;
    }
}
