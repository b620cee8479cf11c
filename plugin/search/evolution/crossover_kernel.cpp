// `cross` in vector instructions; crossover.cpp has the same formulae in plain form. The genes that cross
// are packed together first, so that no lane is spent on the others.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "search/evolution/crossover.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/evolution/crossover_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::search::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<double> doubles;
constexpr hn::Rebind<float, hn::ScalableTag<double>> demoted;
constexpr hn::Rebind<std::uint32_t, hn::ScalableTag<double>> half_words;
constexpr hn::ScalableTag<std::uint64_t> long_words;
constexpr hn::ScalableTag<float> floats;
constexpr hn::ScalableTag<std::int32_t> integers;
constexpr hn::ScalableTag<std::uint32_t> words;
using Floats = hn::Vec<hn::ScalableTag<float>>;

constexpr std::size_t word_genes = 64;
constexpr std::size_t batch_genes = 256;

/// Genes that cross. In `bound` and `factor`, side 0 is the lower one.
struct Batch {
    template <class T>
    using Column = std::array<T, batch_genes>;

    HWY_ALIGN std::array<Column<double>, 2> value;  // the parents', and in the end the children's
    HWY_ALIGN std::array<Column<double>, 2> bound;
    HWY_ALIGN std::array<Column<float>, 2> factor;  // beta, and in the end the spread factor
    HWY_ALIGN Column<std::uint32_t> gene;
    HWY_ALIGN Column<std::uint32_t> bits;
};

/// A vector for each side. Every step below is taken for both in turn, as two chains of dependent
/// instructions take hardly longer than one.
using Sides = std::array<Floats, 2>;

/// The coefficients go from the highest power down.
template <std::size_t Terms>
HWY_INLINE Sides polynomial(const Sides& x, const std::array<float, Terms>& coefficients) {
    Sides sum{hn::Set(floats, coefficients[0]), hn::Set(floats, coefficients[0])};
    for (std::size_t term = 1; term < Terms; ++term) {
        const Floats coefficient = hn::Set(floats, coefficients[term]);
        sum = {hn::MulAdd(sum[0], x[0], coefficient), hn::MulAdd(sum[1], x[1], coefficient)};
    }
    return sum;
}

/// Of positive numbers, by the series of artanh; the error is below 1e-7.
HWY_INLINE Sides log2(const Sides& x) {
    constexpr std::int32_t root_of_half = 0x3f3504f3;
    constexpr float scale = 2 * std::numbers::log2e_v<float>;
    Sides whole{hn::Zero(floats), hn::Zero(floats)};  // GCC cannot default-construct them for NEON
    Sides s = whole;
    for (std::size_t side = 0; side < 2; ++side) {
        const auto bits = hn::BitCast(integers, x[side]);
        const auto exponent = hn::ShiftRight<23>(bits - hn::Set(integers, root_of_half));
        const Floats mantissa = hn::BitCast(floats, bits - hn::ShiftLeft<23>(exponent));
        whole[side] = hn::ConvertTo(floats, exponent);
        s[side] = (mantissa - hn::Set(floats, 1)) / (mantissa + hn::Set(floats, 1));
    }
    const Sides sum =
        polynomial({s[0] * s[0], s[1] * s[1]}, std::array{scale / 7, scale / 5, scale / 3, scale});
    return {hn::MulAdd(sum[0], s[0], whole[0]), hn::MulAdd(sum[1], s[1], whole[1])};
}

/// For abs(x) below 126, by Taylor's series; the relative error is below 2e-7.
HWY_INLINE Sides exp2(const Sides& x) {
    const Floats ln2 = hn::Set(floats, std::numbers::ln2_v<float>);
    // Adding this rounds to a whole number, and leaves it in the lowest bits.
    const Floats rounder = hn::Set(floats, 0x1.8p23F);
    const Sides whole{x[0] + rounder, x[1] + rounder};
    const Sides rest{(x[0] - (whole[0] - rounder)) * ln2, (x[1] - (whole[1] - rounder)) * ln2};
    Sides sum = polynomial(rest, std::array{1.0F / 720, 1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1.0F, 1.0F});
    for (std::size_t side = 0; side < 2; ++side) {
        const auto exponent = hn::ShiftLeft<23>(hn::BitCast(integers, whole[side]));
        sum[side] = hn::BitCast(floats, hn::BitCast(integers, sum[side]) + exponent);
    }
    return sum;
}

/// Copies up to 64 genes from parent to child, and returns a bit for each in which the parents differ.
HWY_INLINE std::uint64_t inherit(const Mating& mating, std::size_t begin, std::size_t count) {
    const double* mother = &mating.parents[0][begin];
    const double* father = &mating.parents[1][begin];
    double* daughter = &mating.children[0][begin];
    double* son = &mating.children[1][begin];
    std::uint64_t differing = 0;
    std::size_t i = 0;
    for (; i + hn::Lanes(doubles) <= count; i += hn::Lanes(doubles)) {
        const auto a = hn::LoadU(doubles, mother + i);
        const auto b = hn::LoadU(doubles, father + i);
        hn::StoreU(a, doubles, daughter + i);
        hn::StoreU(b, doubles, son + i);
        std::array<std::uint8_t, 8> mask{};
        hn::StoreMaskBits(doubles, hn::Abs(a - b) > hn::Set(doubles, sbx::least_gap), mask.data());
        differing |= std::uint64_t{mask[0]} << i;
    }
    for (; i < count; ++i) {
        daughter[i] = mother[i];
        son[i] = father[i];
        differing |= std::uint64_t{std::abs(mother[i] - father[i]) > sbx::least_gap} << i;
    }
    return differing;
}

/// Inherits the genes from `begin` to `end`, packs those that cross, and returns their number.
std::size_t pack(Batch& batch, const Mating& mating, const Bounds& bounds, std::size_t begin, std::size_t end,
                 Random& random) {
    std::size_t count = 0;
    for (std::size_t word = begin; word < end; word += word_genes) {
        std::uint64_t crossing = inherit(mating, word, std::min(word_genes, end - word)) & random.bits();
        for (; crossing != 0; crossing &= crossing - 1, ++count) {
            const std::size_t gene = word + static_cast<std::size_t>(std::countr_zero(crossing));
            batch.gene[count] = static_cast<std::uint32_t>(gene);
            batch.value[0][count] = mating.parents[0][gene];
            batch.value[1][count] = mating.parents[1][gene];
            batch.bound[0][count] = bounds.lower[gene];
            batch.bound[1][count] = bounds.upper[gene];
        }
    }
    return count;
}

/// Fills the last vector with harmless genes, and returns the number of lanes in use.
std::size_t pad(Batch& batch, std::size_t count) {
    for (; count % hn::Lanes(floats) != 0; ++count) {
        batch.gene[count] = 0;
        batch.value[0][count] = batch.bound[0][count] = 0;
        batch.value[1][count] = batch.bound[1][count] = 1;
    }
    return count;
}

void draw_bits(Batch& batch, std::size_t lanes, std::uint32_t key) {
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(words)) {
        auto bits = hn::Set(words, key) + hn::Load(words, &batch.gene[i]) * hn::Set(words, sbx::stride);
        bits = hn::Xor(bits, hn::ShiftRight<16>(bits)) * hn::Set(words, sbx::first_multiplier);
        bits = hn::Xor(bits, hn::ShiftRight<13>(bits)) * hn::Set(words, sbx::second_multiplier);
        hn::Store(hn::Xor(bits, hn::ShiftRight<16>(bits)), words, &batch.bits[i]);
    }
}

void find_betas(Batch& batch, std::size_t lanes) {
    const auto one = hn::Set(doubles, 1);
    const auto far = hn::Set(doubles, 1e30);  // as good as unbounded, and still a float
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(doubles)) {
        const auto a = hn::Load(doubles, &batch.value[0][i]);
        const auto b = hn::Load(doubles, &batch.value[1][i]);
        const auto low = hn::Min(a, b);
        const auto high = hn::Max(a, b);
        const auto scale = hn::Set(doubles, 2) / (high - low);
        const auto below = hn::MulAdd(low - hn::Load(doubles, &batch.bound[0][i]), scale, one);
        const auto above = hn::MulAdd(hn::Load(doubles, &batch.bound[1][i]) - high, scale, one);
        hn::Store(hn::DemoteTo(demoted, hn::Clamp(below, one, far)), demoted, &batch.factor[0][i]);
        hn::Store(hn::DemoteTo(demoted, hn::Clamp(above, one, far)), demoted, &batch.factor[1][i]);
    }
}

/// 1 / beta^power, for beta of 1 or more. `squarings` is log2(power) if that is whole, and otherwise 0.
HWY_INLINE Sides inverse_power(Sides beta, float power, int squarings) {
    if (squarings == 0) {
        const Sides logs = log2(beta);
        const Floats scale = hn::Set(floats, -power);
        const Floats least = hn::Set(floats, -100);
        return exp2({hn::Max(logs[0] * scale, least), hn::Max(logs[1] * scale, least)});
    }
    for (int i = 0; i < squarings; ++i) {
        beta = {beta[0] * beta[0], beta[1] * beta[1]};
    }
    return {hn::Set(floats, 1) / beta[0], hn::Set(floats, 1) / beta[1]};
}

HWY_INLINE Sides load_factors(const Batch& batch, std::size_t i) {
    return {hn::Load(floats, &batch.factor[0][i]), hn::Load(floats, &batch.factor[1][i])};
}

HWY_INLINE void store_factors(const Sides& factors, Batch& batch, std::size_t i) {
    hn::Store(factors[0], floats, &batch.factor[0][i]);
    hn::Store(factors[1], floats, &batch.factor[1][i]);
}

/// Each step has a loop of its own, as short loops overlap their rounds better.
void find_spread_factors(Batch& batch, std::size_t lanes, float power) {
    int exponent = 0;
    const int squarings = std::frexp(power, &exponent) == 0.5F ? exponent - 1 : 0;
    const Floats one = hn::Set(floats, 1);
    const Floats root = hn::Set(floats, 1 / power);
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(floats)) {
        Sides shares = inverse_power(load_factors(batch, i), power, squarings);
        const auto odd = hn::Or(hn::ShiftRight<8>(hn::Load(words, &batch.bits[i])), hn::Set(words, 1));
        const Floats chance = hn::ConvertTo(floats, hn::BitCast(integers, odd)) * hn::Set(floats, 0x1p-24F);
        // A share is chance * alpha or, past 1, chance * alpha - 2, whose sign marks the outer branch.
        // Taking the 2 off first keeps the digits of the tail.
        for (Floats& share : shares) {
            const Floats inner = hn::NegMulAdd(chance, share, chance + chance);
            const Floats outer = hn::NegMulAdd(chance, share, (chance - one) + (chance - one));
            share = hn::IfThenElse(inner > one, outer, inner);
        }
        store_factors(shares, batch, i);
    }
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(floats)) {
        const Sides shares = load_factors(batch, i);
        const Sides logs = log2({hn::Abs(shares[0]), hn::Abs(shares[1])});
        store_factors(
            {logs[0] * hn::CopySignToAbs(root, shares[0]), logs[1] * hn::CopySignToAbs(root, shares[1])},
            batch, i);
    }
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(floats)) {
        store_factors(exp2(load_factors(batch, i)), batch, i);
    }
}

void spread(Batch& batch, std::size_t lanes) {
    const auto half = hn::Set(doubles, 0.5);
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(doubles)) {
        const auto a = hn::Load(doubles, &batch.value[0][i]);
        const auto b = hn::Load(doubles, &batch.value[1][i]);
        const auto mean = (a + b) * half;
        const auto reach = hn::Abs(a - b) * half;
        const auto down = hn::PromoteTo(doubles, hn::Load(demoted, &batch.factor[0][i]));
        const auto up = hn::PromoteTo(doubles, hn::Load(demoted, &batch.factor[1][i]));
        const auto lower = hn::Load(doubles, &batch.bound[0][i]);
        const auto upper = hn::Load(doubles, &batch.bound[1][i]);
        const auto below = hn::Clamp(hn::NegMulAdd(down, reach, mean), lower, upper);
        const auto above = hn::Clamp(hn::MulAdd(up, reach, mean), lower, upper);
        const auto bits = hn::PromoteTo(long_words, hn::Load(half_words, &batch.bits[i]));
        const auto swapped = hn::RebindMask(doubles, hn::TestBit(bits, hn::Set(long_words, 1)));
        hn::Store(hn::IfThenElse(swapped, above, below), doubles, &batch.value[0][i]);
        hn::Store(hn::IfThenElse(swapped, below, above), doubles, &batch.value[1][i]);
    }
}

void unpack(const Batch& batch, std::size_t count, const Mating& mating) {
    double* daughter = mating.children[0].data();
    double* son = mating.children[1].data();
    for (std::size_t i = 0; i < count; ++i) {
        daughter[batch.gene[i]] = batch.value[0][i];
        son[batch.gene[i]] = batch.value[1][i];
    }
}

}  // namespace

void cross_in_batches(const Mating& mating, const Bounds& bounds, double index, Random& random) {
    const auto key = static_cast<std::uint32_t>(random.bits());
    const std::size_t genes = mating.parents[0].size();
    Batch batch;
    for (std::size_t begin = 0; begin < genes; begin += batch_genes) {
        const std::size_t end = std::min(begin + batch_genes, genes);
        const std::size_t count = pack(batch, mating, bounds, begin, end, random);
        const std::size_t lanes = pad(batch, count);
        draw_bits(batch, lanes, key);
        find_betas(batch, lanes);
        find_spread_factors(batch, lanes, static_cast<float>(index + 1));
        spread(batch, lanes);
        unpack(batch, count, mating);
    }
}

}  // namespace deckplan::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::search {

HWY_EXPORT(cross_in_batches);

void cross(const Mating& mating, const Bounds& bounds, double index, Random& random) {
    HWY_DYNAMIC_DISPATCH(cross_in_batches)(mating, bounds, index, random);
}

}  // namespace deckplan::search
#endif
