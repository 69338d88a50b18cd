using System.IO.Hashing;

namespace Retx.Tests.Captures.Support;

/// <summary>Frames as they are sent, with CRCs that owe nothing to the product's.</summary>
internal static class Air
{
    public const uint AdvertisingAddress = 0x8E89BED6;

    public static byte[] Bytes(this Random random, int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    /// <param name="payload">What follows the PDU's header.</param>
    /// <param name="mirroredStart">The CRC's start value, lowest power in the top bit.</param>
    public static byte[] Ble(byte[] payload, uint mirroredStart = 0xAAAAAA) =>
        BlePdu([0x02, (byte)payload.Length, .. payload], mirroredStart);

    public static byte[] BlePdu(byte[] pdu, uint mirroredStart = 0xAAAAAA) => WithCrc(pdu, 0xDA6000, mirroredStart, 3);

    /// <summary>A data frame to an access point. With <paramref name="qos"/> its header has 26 bytes, else 24.</summary>
    public static byte[] Wifi(byte[] payload, int sequence = 0, bool retry = false, byte duration = 44, bool qos = false) =>
        WithCrc32([
            (byte)(qos ? 0x88 : 0x08), (byte)(retry ? 0x49 : 0x41), duration, 0,
            2, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 3,
            (byte)(sequence << 4), (byte)(sequence >> 4), .. new byte[qos ? 2 : 0], .. payload,
        ]);

    public static byte[] WifiAck(byte station) => WithCrc32([0xD4, 0, 0, 0, 2, 0, 0, 0, 0, station]);

    public static byte[] Ieee802154(byte[] payload, int sequence = 0) =>
        WithCrc([0x61, 0x88, (byte)sequence, 0x34, 0x12, 0, 0, 1, 0, .. payload], 0x8408, 0, 2);

    public static byte[] Ieee802154Ack(int sequence) => WithCrc([0x02, 0x00, (byte)sequence], 0x8408, 0, 2);

    public static byte[] WithCrc32(byte[] body) => [.. body, .. Crc32.Hash(body)];

    public static byte[] Flip(this byte[] frame, params IEnumerable<int> bits)
    {
        byte[] flipped = [.. frame];
        foreach (int bit in bits.Where(bit => bit < 8 * frame.Length))
        {
            flipped[bit / 8] ^= (byte)(1 << bit % 8);
        }

        return flipped;
    }

    public static int[] Differences(byte[] a, byte[] b) =>
        [.. Enumerable.Range(0, 8 * a.Length).Where(bit => ((a[bit / 8] ^ b[bit / 8]) >> bit % 8 & 1) != 0)];

    private static byte[] WithCrc(byte[] body, uint mirroredPolynomial, uint register, int crcBytes)
    {
        for (int bit = 0; bit < 8 * body.Length; bit++)
        {
            register = register >> 1 ^ ((register ^ (uint)body[bit / 8] >> bit % 8) & 1) * mirroredPolynomial;
        }

        return [.. body, .. BitConverter.GetBytes(register)[..crcBytes]];
    }
}
