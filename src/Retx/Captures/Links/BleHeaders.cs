using Retx.Numerics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Retx.Captures.Links;

/// <summary>The sniffer headers of Bluetooth LE. An access address, the PDU and the CRC follow each.</summary>
internal static class BleHeaders
{
    public const uint AdvertisingAddress = 0x8E89BED6;
    private const int AddressBytes = 4;
    private const int CodedPhy = 2;

    public static Obstacle ReadBare(ReadOnlySpan<byte> packet, ref FrameLayout layout) => ReadAddress(packet, 0, 0, ref layout);

    /// <summary>LINKTYPE_BLUETOOTH_LE_LL_WITH_PHDR: ten bytes, of which the last two are flags.</summary>
    public static Obstacle ReadPseudoHeader(ReadOnlySpan<byte> packet, ref FrameLayout layout)
    {
        const int HeaderBytes = 10, Decrypted = 0x08, CrcCheckedAndValid = 0x0C;
        if (packet is not [_, _, _, _, _, _, _, _, byte lowFlags, byte highFlags, ..])
        {
            return Obstacle.Unreadable;
        }

        Obstacle obstacle = ReadAddress(packet, HeaderBytes, highFlags >> 6, ref layout);
        layout = layout with { CrcFlag = (HeaderBytes - 1, 0, CrcCheckedAndValid) };
        return (lowFlags & Decrypted) != 0 ? Obstacle.Decrypted : obstacle;
    }

    /// <summary>LINKTYPE_NORDIC_BLE: seven bytes that end with the message type, then a length and the flags.</summary>
    public static Obstacle ReadNordic(ReadOnlySpan<byte> packet, ref FrameLayout layout)
    {
        const int MessageBytes = 7, AdvertisingPdu = 2, DataPdu = 6, CrcOk = 0x01, Encrypted = 0x04;
        if (packet is not [_, _, _, _, _, _, AdvertisingPdu or DataPdu, >= 2 and byte headerBytes, byte flags, ..])
        {
            return Obstacle.Unreadable;
        }

        Obstacle obstacle = ReadAddress(packet, MessageBytes + headerBytes, flags >> 4 & 7, ref layout);
        layout = layout with { CrcFlag = (MessageBytes + 1, 0, CrcOk) };

        // This sniffer decrypts the payloads that it receives intact, and the CRC was computed on the ciphertext.
        bool decrypted = packet[MessageBytes - 1] == DataPdu
            && (flags & (CrcOk | Encrypted)) == (CrcOk | Encrypted)
            && layout.FrameBytes(packet) > Radio.Ble.ShortestBytes;
        return decrypted ? Obstacle.Decrypted : obstacle;
    }

    /// <summary>Whether a frame is as long as its header says. Bit 5 of a data PDU's header announces a third byte.</summary>
    public static bool HasRightLength(BitString frame)
    {
        int extraBytes = frame.Length / 8 - Radio.Ble.ShortestBytes - (int)frame.Read(8, 8);
        return extraBytes == 0 || (extraBytes == 1 && frame[5]);
    }

    private static Obstacle ReadAddress(ReadOnlySpan<byte> packet, int at, int phy, ref FrameLayout layout)
    {
        if (packet.Length < at + AddressBytes)
        {
            return Obstacle.Unreadable;
        }

        int codingIndicatorBytes = phy == CodedPhy ? 1 : 0;
        uint address = ReadUInt32LittleEndian(packet[at..]);
        layout = new(Radio.Ble, at + AddressBytes + codingIndicatorBytes) { AccessAddress = address };
        return Obstacle.None;
    }
}
