namespace Retx.Captures.Links;

/// <summary>Finds the frame behind the sniffer's header, for the link types of the tcpdump.org registry.</summary>
internal static class LinkTypes
{
    public const string Supported =
        "Bluetooth LE (251, 256, 272), IEEE 802.11 with radiotap (127) or PPI (192), and IEEE 802.15.4 (195, 283)";

    public const int BareWifi = 105;
    private const int Radiotap = 127;
    private const int Ppi = 192;
    private const int Ieee802154 = 195;
    private const int Ieee802154NoFcs = 230;
    private const int BareBle = 251;
    private const int BleWithHeader = 256;
    private const int NordicBle = 272;
    private const int Ieee802154Tap = 283;

    /// <summary>Sets <paramref name="layout"/> if the result is <see cref="Obstacle.None"/>.</summary>
    public static Obstacle Locate(int linkType, ReadOnlySpan<byte> packet, out FrameLayout layout)
    {
        layout = default;
        Obstacle obstacle = linkType switch
        {
            BareBle => BleHeaders.ReadBare(packet, ref layout),
            BleWithHeader => BleHeaders.ReadPseudoHeader(packet, ref layout),
            NordicBle => BleHeaders.ReadNordic(packet, ref layout),
            Radiotap => WifiHeaders.ReadRadiotap(packet, ref layout),
            Ppi => WifiHeaders.ReadPpi(packet, ref layout),
            Ieee802154 => Ieee802154Headers.ReadBare(ref layout),
            Ieee802154Tap => Ieee802154Headers.ReadTap(packet, ref layout),
            BareWifi or Ieee802154NoFcs => Obstacle.NoCrc,
            _ => Obstacle.UnknownLinkType,
        };
        if (obstacle != Obstacle.None)
        {
            return obstacle;
        }

        int bytes = layout.FrameBytes(packet);
        return bytes >= layout.Radio.ShortestBytes && bytes <= layout.Radio.LongestBytes ? Obstacle.None : Obstacle.Unreadable;
    }
}
