using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Coding;

/// <summary>One frame's place in a <see cref="Decoder"/>'s queue: its soft values in, its decision out.</summary>
internal class DecodeJob(AlignedBuffer<float> llrs, AlignedBuffer<float>? posteriors)
{
    /// <summary>log P(0)/P(1) of each bit of the codeword, and 0 for one never received.</summary>
    public AlignedBuffer<float> Llrs => llrs;

    /// <summary>The same after decoding, if the decoder has soft output.</summary>
    public AlignedBuffer<float>? Posteriors => posteriors;

    /// <summary>The decoded information bits.</summary>
    public BitString Decision { get; } = new();

    public bool IsPending { get; protected set; }

    public virtual void SubmitTo(Decoder decoder)
    {
        IsPending = true;
        decoder.Enqueue(this);
    }

    /// <summary>Called by the decoder once the results are written.</summary>
    public virtual void Complete() => IsPending = false;

    /// <summary>Forgets what earlier decodings of the frame found.</summary>
    public virtual void Reset()
    {
    }
}
