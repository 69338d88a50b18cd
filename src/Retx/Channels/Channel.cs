using System.Runtime.CompilerServices;
using Retx.Modulation;
using Retx.Numerics.Randomness;
using Retx.Numerics.Vectors;

namespace Retx.Channels;

/// <summary>
/// White Gaussian noise, after whatever fading a subclass adds. The receiver knows the gain and divides it out, so only its
/// power matters. A channel keeps no state: what it does depends on the frame and the round alone.
/// </summary>
internal class Channel
{
    public virtual bool Fades => false;

    /// <summary>
    /// Whether neighbouring symbols fade together though the frame does not, so that a code needs an interleaver.
    /// </summary>
    public virtual bool IsFrequencySelective => false;

    /// <summary>Turns a sent burst into the received one, at a mean Es/N0 of 1 / <paramref name="noiseDensity"/>.</summary>
    public virtual void Transmit(Burst burst, float noiseDensity, long frame, int round, RandomStreams random)
    {
        Fade(burst, frame, round, random);
        burst.NoiseDensity = noiseDensity;
        AddNoise(burst, burst.I, new(frame, round, Draw.InPhaseNoise), random);
        if (!burst.IsReal)
        {
            AddNoise(burst, burst.Q, new(frame, round, Draw.QuadratureNoise), random);
        }
    }

    /// <summary>Sets the burst's gains.</summary>
    protected virtual void Fade(Burst burst, long frame, int round, RandomStreams random)
    {
    }

    private static void AddNoise(Burst burst, AlignedBuffer<float> coordinates, StreamId stream, RandomStreams random)
    {
        if (burst.FlatGain is float gain)
        {
            random.AddGaussians(
                stream, burst.Length, MathF.Sqrt(burst.NoiseDensity / 2 / Math.Max(gain, Burst.LeastGain)), coordinates);
        }
        else
        {
            Simd.Run(new AddOverGains(burst, coordinates, random.Gaussians(stream, burst.Length)));
        }
    }

    private readonly struct AddOverGains(Burst burst, AlignedBuffer<float> coordinates, AlignedBuffer<float> gaussians) : IKernel
    {
        [MethodImpl(Simd.Hot)]
        public void Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> samples = coordinates.Vectors<V>(burst.Length);
            Span<V> noise = gaussians.Vectors<V>(burst.Length)[..samples.Length];
            Span<V> gains = burst.G.Vectors<V>(burst.Length)[..samples.Length];
            V variance = burst.NoiseDensity / 2;
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] += noise[i] * V.Sqrt(variance / V.Max(gains[i], Burst.LeastGain));
            }
        }
    }
}
