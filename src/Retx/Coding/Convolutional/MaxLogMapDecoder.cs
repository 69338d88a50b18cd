using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Convolutional;

/// <summary>
/// Soft output for every code bit: the cost of the best path on which it is 1, less that of the best on which it is 0. This is
/// the max-log form of Bahl, Cocke, Jelinek and Raviv, "Optimal decoding of linear codes for minimizing symbol error rate".
/// It works in floats, since the output is ranked, with a different frame in each lane.
/// </summary>
internal sealed unsafe class MaxLogMapDecoder<V>(ConvolutionalCodec codec) : Decoder
    where V : unmanaged, IFloats<V>
{
    // Forward costs are kept once in this many steps and recomputed between, so that they stay in the cache.
    private const int Window = 64;
    private const float LargestLlr = 1e4f;
    private const float Unreachable = 1e7f;

    private readonly ConvolutionalCode code = codec.Code;
    private readonly DecodeJob[] jobs = new DecodeJob[V.Count];
    private readonly FloatLaneLoader<V> loader = new();
    private readonly AlignedBuffer<V> llrs = new(codec.CodewordBits);
    private readonly AlignedBuffer<V> posteriors = new(codec.CodewordBits);
    private readonly AlignedBuffer<V> checkpoints = new((codec.Steps / Window + 2) * codec.Code.States);
    private readonly AlignedBuffer<V> forward = new((Window + 1) * codec.Code.States);
    private readonly AlignedBuffer<V> backward = new(2 * codec.Code.States);
    private readonly AlignedBuffer<V> byPattern = new(2 << codec.Code.Outputs);
    private readonly AlignedBuffer<uint> inputIsOne = new(codec.Steps);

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
            loader.Stage(lane, batch[lane].Llrs, codec.CodewordBits, 1, LargestLlr);
        }

        loader.Merge((1u << batch.Length) - 1, llrs, codec.CodewordBits);
        Decode();
        for (int lane = 0; lane < batch.Length; lane++)
        {
            loader.Extract(lane, posteriors, batch[lane].Posteriors!.Span, 1);
            Simd.Run(new LaneOfMasks(inputIsOne, codec.InformationBits, lane, batch[lane].Decision));
            batch[lane].Complete();
        }
    }

    private void Decode()
    {
        int states = code.States, windows = (codec.Steps + Window - 1) / Window;
        StartInStateZero(checkpoints);
        for (int window = 0; window < windows - 1; window++)
        {
            RunForward(window);
            forward.Span[(Window * states)..].CopyTo(checkpoints.Span[((window + 1) * states)..]);
        }

        StartInStateZero(backward);
        for (int window = windows - 1; window >= 0; window--)
        {
            RunForward(window);
            for (int step = Math.Min(codec.Steps, (window + 1) * Window) - 1; step >= window * Window; step--)
            {
                StepBack(step);
            }
        }
    }

    private void StartInStateZero(AlignedBuffer<V> costs)
    {
        costs.Span[..code.States].Fill(Unreachable);
        costs.Span[0] = default;
    }

    [MethodImpl(Simd.Hot)]
    private void RunForward(int window)
    {
        int states = code.States, steps = Math.Min(Window, codec.Steps - window * Window);
        checkpoints.Span.Slice(window * states, states).CopyTo(forward.Span);
        fixed (V* first = forward, received = llrs, costs = byPattern)
        fixed (byte* output = code.OutputOf)
        {
            for (int step = 0; step < steps; step++)
            {
                V* before = first + step * states, after = before + states;
                BranchMetrics.Fill(costs, received + (window * Window + step) * code.Outputs, code.Outputs, before[0]);
                for (nint state = 0; state < states; state++)
                {
                    V* from = before + (2 * state & (states - 1));
                    after[state] = V.Min(from[0] + costs[output[2 * state]], from[1] + costs[output[2 * state + 1]]);
                }
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void StepBack(int step)
    {
        int states = code.States, outputs = code.Outputs, patterns = 1 << outputs, parity = (codec.Steps - 1 - step) & 1;
        byPattern.Span[patterns..].Fill(float.MaxValue);
        fixed (V* firstForward = forward, firstBackward = backward, received = llrs, costs = byPattern, result = posteriors)
        fixed (byte* output = code.OutputOf)
        {
            V* toHere = firstForward + step % Window * states, best = costs + patterns;
            V* later = firstBackward + parity * states, earlier = firstBackward + (1 - parity) * states;
            BranchMetrics.Fill(costs, received + step * outputs, outputs, later[0]);
            V bestWithZero = float.MaxValue, bestWithOne = float.MaxValue;
            for (nint state = 0; state < states; state++)
            {
                nint onZero = output[state], onOne = output[state + states];
                V restWithZero = costs[onZero] + later[state >> 1], restWithOne = costs[onOne] + later[(state + states) >> 1];
                earlier[state] = V.Min(restWithZero, restWithOne);
                V withZero = toHere[state] + restWithZero, withOne = toHere[state] + restWithOne;
                best[onZero] = V.Min(best[onZero], withZero);
                best[onOne] = V.Min(best[onOne], withOne);
                bestWithZero = V.Min(bestWithZero, withZero);
                bestWithOne = V.Min(bestWithOne, withOne);
            }

            inputIsOne.Span[step] = V.LanesLess(bestWithOne, bestWithZero);
            for (int bit = outputs - 1; bit >= 0; bit--)
            {
                result[step * outputs + bit] = V.Min(FoldTopBit(best, 1 << bit), Unreachable);
            }
        }
    }

    // The least of the upper half less the least of the lower; the lower half then holds the better of each pair.
    [MethodImpl(Simd.Inline)]
    private static V FoldTopBit(V* best, int half)
    {
        V zero = best[0], one = best[half];
        for (int i = 0; i < half; i++)
        {
            zero = V.Min(zero, best[i]);
            one = V.Min(one, best[half + i]);
            best[i] = V.Min(best[i], best[half + i]);
        }

        return one - zero;
    }
}
