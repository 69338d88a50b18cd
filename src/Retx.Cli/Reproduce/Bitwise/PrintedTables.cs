namespace Retx.Cli.Reproduce.Bitwise;

/// <summary>A column of Table 1: the SNRs in dB for a BER of 1e-2 to 1e-6, and the numbers of segments that it lists.</summary>
internal sealed record RadioColumn(string Radio, int PacketBits, double[] SnrsDb, int[] Splits);

/// <summary>A row of Table 2.</summary>
internal sealed record DesignRow(
    string Radio, double ForwardBer, double ReverseBer, int Segments, int Window,
    int FeedbackBits, double Success, double Damaged);

/// <summary>The tables of section 6, as the paper prints them.</summary>
internal static class PrintedTables
{
    public static RadioColumn[] Radios { get; } =
    [
        new("zigbee", 1064, [-2.79, -1.16, 0.03, 0.96, 1.73], [14, 19, 28, 38, 56, 76, 133, 152, 266, 532, 1064]),
        new("wifi", 12192, [3.88, 5.43, 6.63, 7.59, 8.37],
            [16, 32, 48, 96, 127, 254, 381, 508, 762, 1016, 1524, 2032, 3048, 4064, 6096, 12192]),
        new("bluetooth", 2048, [8.91, 10.93, 12.30, 13.34, 14.18], [16, 32, 64, 128, 256, 512, 1024, 2048]),
    ];

    public static DesignRow[] Designs { get; } =
    [
        new("zigbee", 1e-3, 1e-5, 2, 3, 50, 0.9978, 5.0e-4),
        new("zigbee", 1e-3, 1e-5, 1, 4, 36, 0.9953, 3.6e-4),
        new("zigbee", 1e-3, 1e-5, 1, 5, 44, 0.9992, 4.4e-4),
        new("zigbee", 1e-4, 1e-5, 4, 1, 36, 0.9997, 3.6e-4),
        new("zigbee", 1e-4, 1e-5, 2, 1, 20, 0.9986, 2.0e-4),
        new("zigbee", 1e-4, 1e-5, 2, 2, 36, 1.0000, 3.6e-4),
        new("zigbee", 1e-4, 1e-5, 2, 3, 50, 1.0000, 5.0e-4),
        new("zigbee", 1e-4, 1e-5, 1, 1, 11, 0.9947, 1.1e-4),
        new("zigbee", 1e-4, 1e-5, 1, 2, 20, 0.9998, 2.0e-4),
        new("zigbee", 1e-4, 1e-5, 1, 3, 28, 1.0000, 2.8e-4),
        new("zigbee", 1e-4, 1e-5, 1, 4, 36, 1.0000, 3.6e-4),
        new("wifi", 1e-3, 1e-6, 1, 21, 220, 0.9928, 2.2e-4),
        new("wifi", 1e-4, 1e-6, 4, 2, 92, 0.9962, 9.2e-5),
        new("wifi", 1e-4, 1e-6, 3, 2, 69, 0.9917, 6.9e-5),
        new("wifi", 1e-4, 1e-6, 2, 3, 72, 0.9965, 7.2e-5),
        new("wifi", 1e-4, 1e-6, 2, 4, 92, 0.9996, 9.2e-5),
        new("wifi", 1e-4, 1e-6, 1, 4, 50, 0.9917, 5.0e-5),
        new("wifi", 1e-4, 1e-6, 1, 5, 61, 0.9984, 6.1e-5),
        new("wifi", 1e-4, 1e-6, 1, 6, 72, 0.9997, 7.2e-5),
        new("wifi", 1e-4, 1e-6, 1, 7, 83, 1.0000, 8.3e-5),
        new("wifi", 1e-4, 1e-6, 1, 8, 94, 1.0000, 9.4e-5),
        new("bluetooth", 1e-2, 1e-6, 2, 18, 256, 0.9913, 2.6e-4),
        new("bluetooth", 1e-3, 1e-6, 2, 4, 72, 0.9960, 7.2e-5),
        new("bluetooth", 1e-3, 1e-6, 1, 6, 57, 0.9949, 5.7e-5),
        new("bluetooth", 1e-3, 1e-6, 1, 7, 65, 0.9987, 6.5e-5),
        new("bluetooth", 1e-3, 1e-6, 1, 8, 73, 0.9997, 7.3e-5),
        new("bluetooth", 1e-4, 1e-5, 4, 1, 36, 0.9987, 3.6e-4),
        new("bluetooth", 1e-4, 1e-5, 2, 1, 20, 0.9951, 2.0e-4),
        new("bluetooth", 1e-4, 1e-5, 2, 2, 38, 0.9998, 3.8e-4),
        new("bluetooth", 1e-4, 1e-5, 1, 2, 21, 0.9988, 2.1e-4),
        new("bluetooth", 1e-4, 1e-5, 1, 3, 31, 0.9999, 3.1e-4),
        new("bluetooth", 1e-4, 1e-5, 1, 4, 40, 1.0000, 4.0e-4),
    ];

    public static string[] UplinkPackets { get; } =
    [
        "D1(1064)",
        "R1,1(4) D2(1060)",
        "R1,2(4) D2(4) D3(1056)",
        "R1,3(4) R2,1(4) D3(8) D4(1048)",
        "R2,2(4) R3,1(4) D4(16) D5(1040)",
        "R2,3(4) R3,2(4) R4,1(4) D5(24) D6(1028)",
        "R3,3(4) R4,2(4) R5,1(4) D6(36) D7(1016)",
        "R4,3(4) R5,2(4) R6,1(4) D7(48) D8(1004)",
        "R5,3(4) R6,2(4) R7,1(4) D8(60) D9(992)",
        "R6,3(4) R7,2(4) R8,1(4) D9(72) D10(980)",
        "R7,3(4) R8,2(4) R9,1(4) D10(84)",
        "R8,3(4) R9,2(4) R10,1(4)",
        "R9,3(4) R10,2(4)",
        "R10,3(4)",
    ];
}
