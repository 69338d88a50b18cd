using Retx.Captures.Recovery;

namespace Retx.Captures;

/// <summary>The repairs of a run, kept in a temporary file so that memory does not grow with the capture.</summary>
internal sealed class RepairLog : IDisposable
{
    private readonly BinaryWriter writer = new(new FileStream(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose));

    public long Count { get; private set; }

    public void Add(FrameRepair repair)
    {
        writer.Write(repair.Frame);
        writer.Write((byte)repair.Method);
        writer.Write(repair.Risk);
        writer.Write(repair.Content);
        writer.Write(repair.Positions.Length);
        Array.ForEach(repair.Positions, writer.Write);
        Count++;
    }

    /// <summary>Reads the repairs back, once all are added.</summary>
    public IEnumerable<FrameRepair> Read()
    {
        writer.BaseStream.Position = 0;
        using var reader = new BinaryReader(writer.BaseStream, System.Text.Encoding.UTF8, leaveOpen: true);
        for (long i = 0; i < Count; i++)
        {
            (long frame, byte method, double risk) = (reader.ReadInt64(), reader.ReadByte(), reader.ReadDouble());
            ulong content = reader.ReadUInt64();
            int[] positions = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadInt32())];
            yield return new FrameRepair(frame, (RepairMethod)method, risk, positions, content);
        }
    }

    public void Dispose() => writer.Dispose();
}
