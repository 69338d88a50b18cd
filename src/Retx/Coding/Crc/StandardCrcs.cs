namespace Retx.Coding.Crc;

/// <summary>The checks of the radio standards, each built on first use.</summary>
internal static class StandardCrcs
{
    /// <summary>IEEE 802.15.4, catalogued as CRC-16/KERMIT.</summary>
    public static CrcAlgorithm Ieee802154 => field ??= new(16, 0x1021);

    /// <summary>Bluetooth LE with the start value of advertising packets, catalogued as CRC-24/BLE.</summary>
    public static CrcAlgorithm Ble => field ??= new(24, 0x00065B, 0x555555);

    /// <summary>IEEE 802.3 and 802.11, catalogued as CRC-32/ISO-HDLC.</summary>
    public static CrcAlgorithm Crc32 => field ??= new(32, 0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF);

    /// <summary>TS 38.212 clause 5.1: for transport blocks of up to 3824 bits.</summary>
    public static CrcAlgorithm Nr16 => field ??= new(16, 0x1021);

    /// <summary>TS 38.212 clause 5.1: for longer transport blocks.</summary>
    public static CrcAlgorithm Nr24A => field ??= new(24, 0x864CFB);

    /// <summary>TS 38.212 clause 5.1: for code blocks.</summary>
    public static CrcAlgorithm Nr24B => field ??= new(24, 0x800063);

    /// <summary>TS 38.212 clause 7.2.1.</summary>
    public static CrcAlgorithm NrTransportBlock(int payloadBits) => payloadBits > 3824 ? Nr24A : Nr16;
}
