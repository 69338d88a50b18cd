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

    /// <summary>Whether neighbouring symbols fade together though the frame does not, so that a code needs an interleaver.</summary>
    public virtual bool IsFrequencySelective => false;

    /// <summary>Turns a sent burst into the received one, at a mean Es/N0 of 1 / <paramref name="noiseDensity"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public virtual void Transmit(Burst burst, float noiseDensity, long frame, int round, RandomStreams random)
    {
        Fade(burst, frame, round, random);
        burst.NoiseDensity = noiseDensity;
        Simd.Run(new AddNoise(burst, burst.I, random.Gaussians(new(frame, round, Draw.InPhaseNoise), burst.Length)));
        if (!burst.IsReal)
        {
            Simd.Run(new AddNoise(burst, burst.Q, random.Gaussians(new(frame, round, Draw.QuadratureNoise), burst.Length)));
        }
    }

    /// <summary>Sets the burst's gains.</summary>
    protected virtual void Fade(Burst burst, long frame, int round, RandomStreams random)
    {
    }

    private readonly struct AddNoise(Burst burst, AlignedBuffer<float> coordinates, AlignedBuffer<float> gaussians) : IKernel
    {
        [MethodImpl(Simd.Hot)]
        public void Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> samples = coordinates.Vectors<V>(burst.Length), noise = gaussians.Vectors<V>(burst.Length)[..samples.Length];
            float variance = burst.NoiseDensity / 2;
            if (burst.FlatGain is float gain)
            {
                V deviation = MathF.Sqrt(variance / Math.Max(gain, Burst.LeastGain));
                for (int i = 0; i < samples.Length; i++)
                {
                    samples[i] += noise[i] * deviation;
                }

                return;
            }

            Span<V> gains = burst.G.Vectors<V>(burst.Length)[..samples.Length];
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] += noise[i] * V.Sqrt(variance / V.Max(gains[i], Burst.LeastGain));
            }
        }
    }
}
