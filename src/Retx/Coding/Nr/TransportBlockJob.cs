using Retx.Coding.Crc;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Nr;

/// <summary>Decodes a transport block as one job for each code block that has not yet passed its own CRC.</summary>
internal sealed class TransportBlockJob : DecodeJob
{
    private const float KnownZero = 1e4f;
    private readonly NrSegmentation segments;
    private readonly int transportBits;
    private readonly CodeBlockJob[] blocks;
    private int unfinished;

    public TransportBlockJob(
        NrSegmentation segments, int transportBits, AlignedBuffer<float> llrs, AlignedBuffer<float>? posteriors)
        : base(llrs, posteriors)
    {
        (this.segments, this.transportBits) = (segments, transportBits);
        int stride = llrs.Length / segments.Blocks, length = segments.PuncturedBits + segments.BufferBits;
        blocks = [.. Enumerable.Range(0, segments.Blocks)
            .Select(r => new CodeBlockJob(this, llrs.Slice(r * stride, length), posteriors?.Slice(r * stride, length)))];
    }

    public override void SubmitTo(Decoder decoder)
    {
        // Asked again though every block passed: one of them fooled its CRC.
        if (Array.TrueForAll(blocks, block => block.Passed))
        {
            Reset();
        }

        IsPending = true;
        foreach (CodeBlockJob block in blocks)
        {
            if (!block.Passed)
            {
                block.Llrs.Span[segments.UsedBits..segments.InformationBits].Fill(KnownZero);
                unfinished++;
                block.SubmitTo(decoder);
            }
        }
    }

    public override void Reset()
    {
        foreach (CodeBlockJob block in blocks)
        {
            block.Passed = false;
        }
    }

    private void Collect(CodeBlockJob finished)
    {
        finished.Decision.SetLength(segments.UsedBits);
        finished.Passed = blocks.Length > 1 && StandardCrcs.Nr24B.Syndrome(finished.Decision) == 0;
        if (--unfinished > 0)
        {
            return;
        }

        Decision.Clear();
        foreach (CodeBlockJob block in blocks)
        {
            Decision.AppendRange(block.Decision, 0, segments.DataBits);
        }

        Decision.SetLength(transportBits);
        Complete();
    }

    private sealed class CodeBlockJob(TransportBlockJob owner, AlignedBuffer<float> llrs, AlignedBuffer<float>? posteriors)
        : DecodeJob(llrs, posteriors)
    {
        public bool Passed { get; set; }

        public override void Complete()
        {
            base.Complete();
            owner.Collect(this);
        }
    }
}
