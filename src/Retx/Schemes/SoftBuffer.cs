using System.Runtime.CompilerServices;
using Retx.Coding;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Schemes;

/// <summary>What a receiver knows of the frame under way: the summed LLRs of its coded bits, and the decision on them.</summary>
public sealed class SoftBuffer
{
    private readonly DecodeBatch batch;
    private readonly FrameFormat format;
    private readonly DecodeJob job;
    private readonly AlignedBuffer<float> inSentOrder = new();

    // Clearing is put off, since the next burst often overwrites every value.
    private bool holdsLeftovers;

    internal SoftBuffer(DecodeBatch batch)
    {
        (this.batch, format) = (batch, batch.Format);
        int length = format.Codec.CodewordBits;
        job = format.Codec.CreateJob(new(length), batch.SoftOutput ? new(length) : null);
    }

    /// <summary>log P(0)/P(1) for each of the <see cref="FrameFormat.SentBits"/>, summed over all that was added.</summary>
    public ReadOnlySpan<float> Llrs => InSentOrder(afterDecoding: false).Span[..format.SentBits];

    /// <summary>Whether <see cref="Decode"/> has been called since the last change.</summary>
    internal bool IsDecided { get; private set; }

    internal bool IsDecoding => job.IsPending;

    /// <summary>The decoder runs for this frame.</summary>
    internal int Decodes { get; private set; }

    /// <summary>For the ideal check, which only the simulator can offer.</summary>
    internal BitString? TruePayload { get; set; }

    /// <summary>The decoded payload and CRC. Reading it waits for the decoder.</summary>
    internal BitString Decision
    {
        get
        {
            Decode();
            Wait();
            return job.Decision;
        }
    }

    /// <summary>Forgets all that was added.</summary>
    public void Clear()
    {
        Wait();
        job.Reset();
        (holdsLeftovers, IsDecided) = (true, false);
    }

    /// <summary>Adds the LLRs of a burst that holds the bits of the first transmission.</summary>
    public void Add(Burst burst) => Add(format.Modem.Demodulator, [burst], format.FirstTransmission);

    /// <summary>
    /// Adds the LLRs of a burst from <see cref="EncodedFrame.Modulate(ReadOnlySpan{int}, Burst)"/>. If it holds fewer or more
    /// bits than expected, the rest are left out.
    /// </summary>
    public void Add(Burst burst, ReadOnlySpan<int> positions)
    {
        Span<float> added = Demodulate(format.Modem.Demodulator, [burst], positions.Length), sums = Change();
        ReadOnlySpan<int> inCodeword = format.FirstTransmission.Positions;
        for (int i = 0; i < added.Length; i++)
        {
            sums[inCodeword[positions[i]]] += added[i];
        }
    }

    /// <summary>
    /// Queues the frame for the decoder and returns. Call it in <c>Combine</c>, so that frames are decoded together.
    /// </summary>
    public void Decode()
    {
        if (!IsDecided)
        {
            Change();
            IsDecided = true;
            Decodes++;
            job.SubmitTo(batch.Decoder);
        }
    }

    /// <summary>Whether the decoded frame passes its check. Decodes, or waits for the decoder, if need be.</summary>
    /// <exception cref="InvalidOperationException">The CRC is <c>ideal</c>, outside the simulator.</exception>
    public bool PassesCheck() => format.Crc is { } crc
        ? crc.Syndrome(Decision) == 0
        : Decision.CountDifferences(RequireTruePayload(), format.PayloadBits) == 0;

    internal BitString RequireTruePayload() => TruePayload ?? throw new InvalidOperationException(
        "The ideal CRC exists only in the simulator. Give the frame format a real one, such as crc32.");

    internal void StartFrame()
    {
        Clear();
        Decodes = 0;
    }

    /// <summary>
    /// Takes the LLRs from symbols in which the receiver has itself combined all copies. Passed code blocks stay passed.
    /// </summary>
    internal void Replace(Demodulator demodulator, ReadOnlySpan<Burst> bursts)
    {
        Wait();
        (holdsLeftovers, IsDecided) = (true, false);
        Add(demodulator, bursts, format.FirstTransmission);
    }

    /// <summary>Adds the LLRs of one transmission, demodulated from one burst for each of the demodulator's mappings.</summary>
    internal void Add(Demodulator demodulator, ReadOnlySpan<Burst> bursts, BitMap transmission)
    {
        ArgumentNullException.ThrowIfNull(bursts[0], "burst");
        bool overwritesAll = transmission.IsIdentity && transmission.Length == job.Llrs.Length
            && bursts[0].Length * format.BitsPerSymbol >= transmission.Length;
        if (holdsLeftovers && overwritesAll)
        {
            holdsLeftovers = false;
            demodulator.Demodulate(bursts, job.Llrs.Span);
            return;
        }

        int received = Demodulate(demodulator, bursts, transmission.Length).Length;
        batch.Scratch.Span[received..transmission.Length].Clear();
        Change();
        transmission.Accumulate(batch.Scratch, job.Llrs);
    }

    /// <summary>The LLRs of the sent bits, from the demodulator or from a decoder with soft output.</summary>
    internal AlignedBuffer<float> InSentOrder(bool afterDecoding)
    {
        if (afterDecoding)
        {
            _ = Decision;
        }
        else if (holdsLeftovers)
        {
            Change();
        }

        AlignedBuffer<float> values = afterDecoding ? job.Posteriors! : job.Llrs;
        if (format.FirstTransmission.IsIdentity)
        {
            return values;
        }

        inSentOrder.Reserve(format.SentBits);
        format.FirstTransmission.Gather(values.Span, inSentOrder.Span);
        return inSentOrder;
    }

    private Span<float> Demodulate(Demodulator demodulator, ReadOnlySpan<Burst> bursts, int expectedBits)
    {
        batch.Scratch.Reserve(expectedBits);
        Span<float> llrs = batch.Scratch.Span[..(int)Math.Min(expectedBits, (long)bursts[0].Length * format.BitsPerSymbol)];
        demodulator.Demodulate(bursts, llrs);
        return llrs;
    }

    // The sums, ready to be changed.
    [MethodImpl(Simd.Inline)]
    private Span<float> Change()
    {
        Wait();
        if (holdsLeftovers)
        {
            job.Llrs.Span.Clear();
        }

        (holdsLeftovers, IsDecided) = (false, false);
        return job.Llrs.Span;
    }

    [MethodImpl(Simd.Inline)]
    private void Wait()
    {
        while (job.IsPending)
        {
            batch.Decoder.Advance();
        }
    }
}
