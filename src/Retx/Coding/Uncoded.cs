using Retx.Numerics.Vectors;

namespace Retx.Coding;

/// <summary>No code: each bit is decided by its own sign.</summary>
internal sealed class Uncoded(CodeRequest request)
    : Codec(request.PayloadOrDefault, request.InformationBits, request.InformationBits)
{
    public override Encoder CreateEncoder() => (information, codeword) => codeword.CopyFrom(information);

    public override Decoder CreateDecoder(bool softOutput) => new SignDecoder();

    /// <summary>Its lanes are the bits of one frame, so it has no reason to wait for others.</summary>
    private sealed class SignDecoder : Decoder
    {
        public override int Lanes => 1;

        public override void Enqueue(DecodeJob job)
        {
            LaneBits.MarkLess(job.Llrs, job.Llrs.Length, 0, job.Decision);
            if (job.Posteriors is { } posteriors)
            {
                job.Llrs.Span.CopyTo(posteriors.Span);
            }

            job.Complete();
        }

        public override void Advance()
        {
        }
    }
}
