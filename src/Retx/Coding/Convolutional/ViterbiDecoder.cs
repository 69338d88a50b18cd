using System.Numerics;
using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Convolutional;

/// <summary>The soft Viterbi algorithm in 16-bit arithmetic, with a different frame in each lane.</summary>
internal sealed unsafe class ViterbiDecoder<V> : Decoder
    where V : unmanaged, IShorts<V>
{
    // A bit with a larger LLR is wrong less than once in 1e13, so clipping there costs nothing and keeps the steps fine.
    private const float CertainLlr = 30;
    private const int LanesTracedTogether = 4;

    private readonly ConvolutionalCodec codec;
    private readonly int states;
    private readonly int statesPerWord;
    private readonly int wordsPerStep;
    private readonly short largestLlr;
    private readonly int[] branchOffsets;
    private readonly DecodeJob[] jobs = new DecodeJob[V.Count];
    private readonly ShortLaneLoader<V> loader;
    private readonly AlignedBuffer<V> llrs;
    private readonly AlignedBuffer<V> metrics;

    // One bit for each step and state: whether the better path came from the odd one of the two states before.
    private readonly AlignedBuffer<V> decisions;

    public ViterbiDecoder(ConvolutionalCodec codec)
    {
        this.codec = codec;
        ConvolutionalCode code = codec.Code;
        states = code.States;
        statesPerWord = Math.Min(16, states / 2);
        wordsPerStep = states / statesPerWord;

        // Over K steps two paths differ by at most K n times the largest LLR. The head start of state 0 is as much again, and
        // a third share covers the offset of each step.
        largestLlr = (short)(short.MaxValue / (3 * (code.Memory + 1) * code.Outputs));
        branchOffsets = [.. Enumerable.Range(0, states / 2)
            .SelectMany(j => new[] { 2 * j, 2 * j + 1, 2 * j + states, 2 * j + 1 + states })
            .Select(register => code.OutputOf[register] * sizeof(V))];
        loader = new(codec.CodewordBits);
        llrs = ShortLaneLoader<V>.CreateVectors(codec.CodewordBits);
        metrics = new(2 * states + (1 << code.Outputs));
        decisions = new(codec.Steps * wordsPerStep);
    }

    public override int Lanes => V.Count;

    public override void Advance()
    {
        Span<DecodeJob> batch = TakeWaiting(jobs);
        if (batch.IsEmpty)
        {
            return;
        }

        for (int lane = 0; lane < batch.Length; lane++)
        {
            float range = Math.Clamp(Simd.Get<LargestSize, float>(new(batch[lane].Llrs)), 1e-30f, CertainLlr);
            loader.Stage(lane, batch[lane].Llrs, largestLlr / range, largestLlr);
            batch[lane].Decision.SetLength(codec.InformationBits);
        }

        loader.Merge(uint.MaxValue, llrs);
        RunTrellis();
        for (int lane = 0; lane < batch.Length; lane += LanesTracedTogether)
        {
            TraceBack(lane, batch[lane..Math.Min(batch.Length, lane + LanesTracedTogether)]);
        }

        foreach (DecodeJob job in batch)
        {
            job.Complete();
        }
    }

    [MethodImpl(Simd.Hot)]
    private void RunTrellis()
    {
        int outputs = codec.Code.Outputs;
        nint half = states / 2, halfWords = wordsPerStep / 2, perWord = statesPerWord;
        metrics.Span[..states].Fill((short)(largestLlr * (codec.Code.Memory + 1) * outputs));
        metrics.Span[0] = default;
        fixed (V* firstMetric = metrics, firstLlr = llrs, firstDecision = decisions)
        fixed (int* firstBranch = branchOffsets)
        {
            V* before = firstMetric, after = firstMetric + states, costs = firstMetric + 2 * states;
            V* decided = firstDecision, end = firstLlr + codec.CodewordBits;
            for (V* received = firstLlr; received < end; received += outputs, decided += halfWords)
            {
                BranchMetrics.Fill(costs, received, outputs, before[0]);
                V* from = before, to = after;
                int* branch = firstBranch;

                // Each butterfly leads from states 2j and 2j + 1 to states j (input 0) and j + half (input 1).
                for (V* lastWord = decided + halfWords; decided < lastWord; decided++)
                {
                    V lower = default, upper = default, bit = (short)1;
                    for (V* last = to + perWord; to < last; from += 2, to++, branch += 4, bit += bit)
                    {
                        V even = from[0], odd = from[1];
                        V viaEven = even + *(V*)((byte*)costs + (uint)branch[0]), viaOdd = odd + *(V*)((byte*)costs + (uint)branch[1]);
                        to[0] = V.Min(viaEven, viaOdd);
                        lower = V.AddIfLess(viaOdd, viaEven, lower, bit);

                        viaEven = even + *(V*)((byte*)costs + (uint)branch[2]);
                        viaOdd = odd + *(V*)((byte*)costs + (uint)branch[3]);
                        to[half] = V.Min(viaEven, viaOdd);
                        upper = V.AddIfLess(viaOdd, viaEven, upper, bit);
                    }

                    decided[0] = lower;
                    decided[halfWords] = upper;
                }

                V* swap = before;
                before = after;
                after = swap;
            }
        }
    }

    // Each step of a trace waits for a load, so four traces run side by side. A decision is the input of Memory steps
    // earlier, so the low bits of a path are its state, and 64 steps of it are a word of the result.
    [MethodImpl(Simd.Hot)]
    private void TraceBack(int firstLane, Span<DecodeJob> group)
    {
        int wordShift = BitOperations.Log2((uint)statesPerWord);
        nuint bitMask = (nuint)statesPerWord - 1, wordMask = (nuint)wordsPerStep - 1;
        nint stepStride = wordsPerStep * V.Count;
        ulong a = 0, b = 0, c = 0, d = 0;
        fixed (V* first = decisions)
        {
            ushort* step = (ushort*)first + (codec.Steps - 1) * stepStride + firstLane;
            for (int bit = codec.InformationBits - 1; bit >= 0; bit--, step -= stepStride)
            {
                a = Extend(a, step, wordShift, wordMask, bitMask);
                b = Extend(b, step + 1, wordShift, wordMask, bitMask);
                c = Extend(c, step + 2, wordShift, wordMask, bitMask);
                d = Extend(d, step + 3, wordShift, wordMask, bitMask);
                if (bit % 64 == 0)
                {
                    Store(group, bit / 64, [a, b, c, d]);
                }
            }
        }

        [MethodImpl(Simd.Inline)]
        static ulong Extend(ulong path, ushort* step, int wordShift, nuint wordMask, nuint bitMask) =>
            2 * path + ((uint)step[((nuint)path >> wordShift & wordMask) * (nuint)V.Count] >> (int)(path & bitMask) & 1);

        static void Store(Span<DecodeJob> group, int word, ReadOnlySpan<ulong> paths)
        {
            for (int i = 0; i < group.Length; i++)
            {
                group[i].Decision.Words[word] = paths[i];
            }
        }
    }

    /// <summary>The largest |LLR|. The spare room past a job's values holds zeros.</summary>
    private readonly struct LargestSize(AlignedBuffer<float> values) : IKernel<float>
    {
        [MethodImpl(Simd.Hot)]
        public float Run<F>()
            where F : unmanaged, IFloats<F>
        {
            Span<F> vectors = values.Vectors<F>(Simd.RoundUp(values.Length, 2 * F.Count));
            F even = default, odd = default;
            for (int i = 0; i < vectors.Length; i += 2)
            {
                even = F.Max(even, F.Abs(vectors[i]));
                odd = F.Max(odd, F.Abs(vectors[i + 1]));
            }

            float largest = 0;
            for (int lane = 0; lane < F.Count; lane++)
            {
                largest = float.MaxNative(largest, VectorMath.Lane(F.Max(even, odd), lane));
            }

            return largest;
        }
    }
}
