using Retx.Captures;
using Retx.Captures.Links;
using Retx.Input;

namespace Retx.Cli.Repair;

/// <summary>Says what a run could not read or check.</summary>
internal static class RepairWarnings
{
    /// <summary>Such a capture is the wrong kind of input, and a copy of it would be of no use.</summary>
    public static void RefuseIfNothingHasACrc(RepairReport report)
    {
        bool wrongKind = report.Obstacles.Keys.All(cause =>
            cause.Obstacle is Obstacle.UnknownLinkType or Obstacle.NoCrc or Obstacle.Snapped or Obstacle.Unreadable);
        if (report.Frames > 0 && report.Unchecked == report.Frames && wrongKind)
        {
            (Obstacle obstacle, int linkType) = report.Obstacles.MaxBy(cause => cause.Value).Key;
            throw new InvalidInputException($"no frame can be checked (link type {linkType}): {Explain(obstacle)}");
        }
    }

    public static IEnumerable<string> Describe(RepairReport report)
    {
        foreach (((Obstacle obstacle, int linkType), long frames) in report.Obstacles)
        {
            string count = frames == 1 ? "1 frame" : $"{frames} frames";
            yield return $"{count} of link type {linkType} not checked: {Explain(obstacle)}";
        }

        if (report.LeftOverBytes > 0)
        {
            yield return $"the capture is truncated. Its whole frames are kept; bytes left over: {report.LeftOverBytes}.";
        }
    }

    private static string Explain(Obstacle obstacle) => obstacle switch
    {
        Obstacle.UnknownLinkType => $"unknown link type. Known: {LinkTypes.Supported}.",
        Obstacle.NoCrc => "the sniffer recorded no CRC. Set it to keep the FCS, and frames that fail it.",
        Obstacle.Snapped => "the snapshot length cut off the CRC. Capture whole frames.",
        Obstacle.Unreadable => "the sniffer's header is malformed, or no frame of a possible length follows it.",
        Obstacle.Decrypted => "the sniffer decrypted the payload, so the CRC no longer applies.",
        Obstacle.Overwritten => "the sniffer seems to overwrite the FCS, as some do with zeros or with RSSI and LQI. "
            + "A capture filtered down to its damaged frames looks the same: give the whole one.",
        Obstacle.UnknownCrcStart => "too few packets of the connection agree on its CRC start value.",
        _ => throw new ArgumentOutOfRangeException(nameof(obstacle)),
    };
}
