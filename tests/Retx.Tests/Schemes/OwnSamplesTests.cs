using Retx.Modulation;
using Retx.Numerics;
using Retx.Schemes;

namespace Retx.Tests.Schemes;

/// <summary>What a receiver does with samples that come from outside the simulator.</summary>
public class OwnSamplesTests
{
    private static readonly FrameFormat Format = new(modulation: "qpsk", crc: "crc32", payloadBits: 104);
    private static readonly BitString Payload = BitString.FromBytes("Hello, radio!"u8);
    private readonly Burst burst = new();

    [Theory]
    [InlineData(float.NaN, 0, 0)]
    [InlineData(0, float.NegativeInfinity, 1)]
    [InlineData(0, 0, float.NaN)]
    [InlineData(0, 0, -1)]
    public void AnUnusableSymbolIsRefusedAndSpoilsNothing(float inPhase, float quadrature, float gain)
    {
        var protocol = Protocol.Create("chase", Format);
        (Sender sender, Receiver receiver) = (protocol.CreateSender(), protocol.CreateReceiver());
        sender.Send(Payload, burst);
        (burst.InPhase[3], burst.Quadrature[3], burst.Gains[3]) = (inPhase, quadrature, gain);

        Assert.StartsWith("Symbol 3 ", Assert.Throws<ArgumentException>(() => receiver.Receive(burst)).Message);

        sender.Send(Payload, burst);
        receiver.Receive(burst);
        receiver.Reply(new Feedback());
        Assert.Equal((1, true), (receiver.Transmissions, receiver.Accepted));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(-2, false)]
    public void TheCheckCanBeAskedWhereTheSchemeDoesNot(float factor, bool passes)
    {
        var protocol = Protocol.Create("bitwise:window=2", Format);
        (Sender sender, Receiver receiver, var feedback) = (protocol.CreateSender(), protocol.CreateReceiver(), new Feedback());
        sender.Send(Payload, burst);
        burst.InPhase[3] *= factor;
        do
        {
            receiver.Receive(burst);
            receiver.Reply(feedback);
        }
        while (sender.Resend(feedback, burst));

        Assert.Equal((true, passes), (receiver.Accepted, receiver.PassesCheck()));
    }
}
