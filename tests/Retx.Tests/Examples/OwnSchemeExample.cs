using Retx.Input;
using Retx.Modulation;
using Retx.Schemes;
using Retx.Simulation;

namespace Retx.Tests.Examples;

/// <summary>The second example of docs/library.md. It uses the public API alone.</summary>
public class OwnSchemeExample
{
    [Fact]
    public void ASchemeFromOutsideRunsInTheSimulator()
    {
        var halves = new SchemeType("halves", "Resends the less reliable half of the frame",
            [Parameter.WholeNumber("retries", "Most retransmissions of one frame", 0, 10, 3)],
            (settings, format) => new Protocol(
                format,
                () => new HalfSender(format, settings.GetWholeNumber("retries")),
                batch => new HalfReceiver(batch)));

        var spec = new LinkSpec { Scheme = "halves:retries=2", Code = "conv", Bits = 200 };
        var link = new Link(spec, SchemeCatalog.BuiltIn.With(halves));
        var (point, options) = (OperatingPoint.EsN0Db(-1.5), new SimulationOptions { Frames = 5000 });
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        PointResult mine = Simulator.Run(link, point, options, cancellation);
        PointResult chase = Simulator.Run(link.WithScheme("chase:retries=2"), point, options, cancellation);

        Assert.True(mine.Counts.Rounds[^1].Wrong < mine.Counts.Rounds[0].Wrong / 10);
        Assert.Equal(chase.Counts.Rounds[0], mine.Counts.Rounds[0]);
        Assert.Equal(2 * mine.TransmissionsPerFrame, mine.FeedbackBitsPerFrame, 1e-9);
    }

    private static int[] Half(FrameFormat format, bool second) =>
        [.. Enumerable.Range(second ? format.SentBits / 2 : 0, format.SentBits / 2)];

    private sealed class HalfSender(FrameFormat format, int retries) : Sender(format, retries)
    {
        private readonly int[][] halves = [Half(format, false), Half(format, true)];

        protected override bool Answer(Feedback feedback, Burst burst)
        {
            bool acknowledged = feedback.Bits[0];
            Frame.Modulate(halves[feedback.Bits[1] ? 1 : 0], burst);
            return !acknowledged;
        }
    }

    private sealed class HalfReceiver(DecodeBatch batch) : Receiver(batch)
    {
        private readonly int[][] halves = [Half(batch.Format, false), Half(batch.Format, true)];
        private int asked;

        protected override void Combine(Burst burst)
        {
            if (Transmissions == 1)
            {
                Soft.Add(burst);
            }
            else
            {
                Soft.Add(burst, halves[asked]);
            }

            Soft.Decode();
        }

        protected override bool Judge(Feedback feedback)
        {
            ReadOnlySpan<float> llrs = Soft.Llrs;
            float lead = 0;
            for (int i = 0; i < llrs.Length / 2; i++)
            {
                lead += Math.Abs(llrs[i]) - Math.Abs(llrs[llrs.Length / 2 + i]);
            }

            asked = lead > 0 ? 1 : 0;
            feedback.Bits.Append(Soft.PassesCheck());
            feedback.Bits.Append(asked == 1);
            return feedback.Bits[0];
        }
    }
}
