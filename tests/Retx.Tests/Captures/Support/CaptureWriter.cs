using System.IO.Compression;

namespace Retx.Tests.Captures.Support;

/// <summary>Builds the parts of capture files in either byte order.</summary>
internal sealed class CaptureWriter(bool bigEndian = false)
{
    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Join(IEnumerable<byte[]> parts)
    {
        using var joined = new MemoryStream();
        foreach (byte[] part in parts)
        {
            joined.Write(part);
        }

        return joined.ToArray();
    }

    public byte[] U16(int value) => Ordered(BitConverter.GetBytes((ushort)value));

    public byte[] U32(long value) => Ordered(BitConverter.GetBytes((uint)value));

    /// <summary>Packet i has the time 1,700,000,000 + i seconds and 123,456 + i ticks.</summary>
    public byte[] Pcap(int linkType, IEnumerable<byte[]> packets, bool nanoseconds = false) => Join([
        U32(nanoseconds ? 0xA1B23C4D : 0xA1B2C3D4), U16(2), U16(4), new byte[8], U32(65535), U32(linkType),
        .. packets.SelectMany((packet, i) =>
            (byte[][])[U32(1_700_000_000 + i), U32(123_456 + i), U32(packet.Length), U32(packet.Length), packet]),
    ]);

    public byte[] Pcapng(int linkType, IEnumerable<byte[]> packets) =>
        Join([Section(), Interface(linkType), .. packets.Select(packet => Packet(packet))]);

    public byte[] Section(long length = -1) =>
        Block(0x0A0D0D0A, [.. U32(0x1A2B3C4D), .. U16(1), .. U16(0), .. Ordered(BitConverter.GetBytes(length))]);

    public byte[] Interface(int linkType, params byte[] options) => Block(1, [.. U16(linkType), 0, 0, 0, 0, 0, 0, .. options]);

    public byte[] Packet(byte[] packet, int sniffer = 0, long time = 0, int cutOff = 0, byte[]? options = null) => Block(6, [
        .. U32(sniffer), .. U32(time >> 32), .. U32(time), .. U32(packet.Length), .. U32(packet.Length + cutOff),
        .. Padded(packet), .. options ?? [],
    ]);

    public byte[] Option(int code, params byte[] value) => [.. U16(code), .. U16(value.Length), .. Padded(value)];

    public byte[] Block(long type, byte[] body)
    {
        byte[] padded = Padded(body), length = U32(padded.Length + 12);
        return [.. U32(type), .. length, .. padded, .. length];
    }

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private byte[] Ordered(byte[] littleEndian) => bigEndian ? [.. Enumerable.Reverse(littleEndian)] : littleEndian;
}
