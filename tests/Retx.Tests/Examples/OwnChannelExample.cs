using Retx.Modulation;
using Retx.Numerics;
using Retx.Schemes;

namespace Retx.Tests.Examples;

/// <summary>The first example of docs/library.md. It uses the public API alone.</summary>
public class OwnChannelExample
{
    [Fact]
    public void ASenderAndAReceiverWorkOverAChannelOfYourOwn()
    {
        var format = new FrameFormat(code: "conv:polys=133/171", crc: "crc32", payloadBits: 104);
        var protocol = Protocol.Create("cnsr:threshold=0.5", format);
        Sender sender = protocol.CreateSender();
        Receiver receiver = protocol.CreateReceiver();
        var (burst, feedback, random) = (new Burst(), new Feedback(), new Random(1));

        receiver.Reset();
        sender.Send(BitString.FromBytes("Hello, radio!"u8), burst);
        do
        {
            // Your channel. This one adds noise, and buries 100 symbols of the first burst.
            burst.NoiseDensity = 0.1f;
            for (int i = 0; i < burst.Length; i++)
            {
                float gain = sender.Transmissions == 1 && i < 100 ? 1e-4f : 1;
                burst.InPhase[i] += (random.NextSingle() - 0.5f) / MathF.Sqrt(gain);
                burst.Gains[i] = gain;
            }

            receiver.Receive(burst);
            receiver.Reply(feedback);
        }
        while (sender.Resend(feedback, burst));

        Assert.True(receiver.Accepted);
        Assert.Equal("Hello, radio!"u8, receiver.Payload.ToBytes());
        Assert.Equal((2, 100), (sender.Transmissions, burst.Length));
    }
}
