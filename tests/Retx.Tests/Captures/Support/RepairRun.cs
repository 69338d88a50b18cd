using System.Text.Json;
using Retx.Tests.Support;

namespace Retx.Tests.Captures.Support;

/// <summary>What <c>retx repair</c> made of a capture.</summary>
internal sealed record RepairRun(ToolRun Tool, byte[]? Output)
{
    public JsonElement[] Repairs => [.. Tool.Json.GetProperty("repairs").EnumerateArray()];

    public string[] Methods => [.. Repairs.Select(repair => repair.GetProperty("method").GetString()!)];

    /// <summary>The packets of a little-endian output.</summary>
    public byte[][] Packets => PacketsOf(Output!);

    public int this[string count] => Tool.Json.GetProperty(count).GetInt32();

    public static RepairRun Of(int linkType, params IEnumerable<byte[]> packets) =>
        Of(new CaptureWriter().Pcap(linkType, packets));

    public static RepairRun Of(byte[] capture)
    {
        using var folder = new TempFolder();
        string output = folder.PathOf("out.pcapng");
        var run = ToolRun.Of("repair --format json --output", output, folder.Write("capture", capture));
        return new RepairRun(run, File.Exists(output) ? File.ReadAllBytes(output) : null);
    }

    public static IEnumerable<byte[]> BlocksOf(byte[] pcapng)
    {
        for (int at = 0; at < pcapng.Length; at += BitConverter.ToInt32(pcapng, at + 4))
        {
            yield return pcapng[at..(at + BitConverter.ToInt32(pcapng, at + 4))];
        }
    }

    public static byte[][] PacketsOf(byte[] pcapng) =>
        [.. BlocksOf(pcapng).Where(block => block[0] == 6).Select(block => block[28..(28 + BitConverter.ToInt32(block, 20))])];
}
