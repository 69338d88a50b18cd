using System.Runtime.CompilerServices;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Randomness;
using Retx.Numerics.Vectors;
using Retx.Schemes;

namespace Retx.Simulation;

/// <summary>
/// One thread's share of the work. Like a modem with its HARQ processes, it keeps a frame in flight for each of the decoder's
/// lanes, moves each on until it waits for the decoder, and starts a new frame wherever one ends.
/// </summary>
internal sealed class FrameRunner
{
    // Bounds the soft buffers of a thread to 128 MiB; only frames near the size limit leave lanes empty for it.
    private const int MostSoftValues = 1 << 25;

    private readonly Experiment experiment;
    private readonly Shard shard;
    private readonly int blockFrames;
    private readonly int payloadBits;
    private readonly ulong flipBelow;
    private readonly DecodeBatch batch;
    private readonly RandomStreams random;
    private readonly Process?[] processes;
    private readonly Burst burst = new();
    private readonly Feedback feedback = new();

    public FrameRunner(Experiment experiment, Shard shard)
    {
        FrameFormat format = experiment.Protocol.Format;
        (this.experiment, this.shard, blockFrames, payloadBits) =
            (experiment, shard, Shard.BlockFrames(format), format.PayloadBits);
        (batch, random) = (experiment.Protocol.CreateBatch(), experiment.CreateStreams());
        flipBelow = (ulong)Math.Round(experiment.FeedbackBer * (1L << 32));

        // A frame's code blocks finish at different times, so it takes more such frames to keep the lanes full.
        int wanted = format.Codec.LanesPerFrame > 1 ? 2 * batch.Capacity : batch.Capacity;
        processes = new Process?[Math.Clamp(MostSoftValues / format.Codec.CodewordBits, 1, wanted)];
    }

    public int FramesInFlight => processes.Length;

    /// <summary>
    /// Runs the frames of a chunk into its counts. Returns false, and is of no further use, if it was stopped first.
    /// </summary>
    public bool Run(Chunk chunk, CancellationToken stop)
    {
        long next = chunk.First;
        for (bool waiting = true; waiting; batch.Decoder.Advance())
        {
            waiting = false;
            foreach (ref Process? process in processes.AsSpan())
            {
                while (process is { InFlight: true } ? !process.Receiver.Soft.IsDecoding : next < chunk.End)
                {
                    if (stop.IsCancellationRequested)
                    {
                        return false;
                    }

                    if (process is { InFlight: true })
                    {
                        Continue(process);
                    }
                    else
                    {
                        process ??= new Process(experiment.Protocol, batch);
                        Start(process, shard.FrameAt(next, blockFrames), chunk.CountsOf(next++));
                    }
                }

                waiting |= process is { InFlight: true };
            }
        }

        return true;
    }

    private void Start(Process process, long frame, Counts counts)
    {
        (process.Frame, process.Counts, process.Round, process.Symbols) = (frame, counts, 0, 0);
        (process.InFlight, process.SenderIsDone) = (true, false);
        random.Bits(new(frame, 0, Draw.Payload), payloadBits, process.Payload);
        process.Receiver.Reset();
        process.Sender.Send(process.Payload, burst);
        Deliver(process);
    }

    [MethodImpl(Simd.Inline)]
    private void Deliver(Process process)
    {
        process.Symbols += burst.Length;
        experiment.Channel.Transmit(burst, experiment.NoiseDensity, process.Frame, process.Round, random);
        process.Receiver.ReceiveFinite(burst);
    }

    private void Continue(Process process)
    {
        SoftBuffer soft = process.Receiver.Soft;
        if (!process.SenderIsDone)
        {
            Reply(process);
            if (process.Sender.Resend(feedback, burst))
            {
                bool wrong = !soft.IsDecided || soft.Decision.CountDifferences(process.Payload, payloadBits) > 0;
                process.Counts.AddRound(process.Round++, new(1, wrong ? 1 : 0, soft.IsDecided ? 0 : 1));
                Deliver(process);
                return;
            }

            // A receiver that still expects more, after damaged feedback, decodes what it has.
            process.SenderIsDone = true;
            soft.Decode();
        }

        if (!soft.IsDecoding)
        {
            int bitErrors = soft.Decision.CountDifferences(process.Payload, payloadBits);
            process.Counts.AddRound(process.Round, new(1, bitErrors > 0 ? 1 : 0, 0));
            process.Counts.AddFrame(bitErrors, process.Receiver.Accepted, process.Symbols, soft.Decodes);
            process.InFlight = false;
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Reply(Process process)
    {
        process.Receiver.Reply(feedback);
        process.Counts.FeedbackBits += feedback.Bits.Length;
        process.Counts.IdlePeriods += feedback.IdlePeriods;
        if (flipBelow > 0 && feedback.Bits.Length > 0)
        {
            ReadOnlySpan<uint> draws = random.Words(new(process.Frame, process.Round, Draw.FeedbackErrors), feedback.Bits.Length);
            for (int bit = 0; bit < draws.Length; bit++)
            {
                if (draws[bit] < flipBelow)
                {
                    feedback.Bits.Flip(bit);
                }
            }
        }
    }

    /// <summary>Both ends of the link, and the frame that they are busy with.</summary>
    private sealed class Process
    {
        public Process(Protocol protocol, DecodeBatch batch)
        {
            (Sender, Receiver) = (protocol.CreateSender(), protocol.CreateReceiver(batch));
            Receiver.Soft.TruePayload = protocol.Format.Crc is null ? Payload : null;
        }

        public Sender Sender { get; }

        public Receiver Receiver { get; }

        public BitString Payload { get; } = new();

        public Counts Counts { get; set; } = new();

        public long Frame { get; set; }

        public int Round { get; set; }

        public long Symbols { get; set; }

        public bool InFlight { get; set; }

        public bool SenderIsDone { get; set; }
    }
}
