//! Every unit that is read or printed.

use super::{Dimension, Unit, ZERO_CELSIUS};

const FOOT_IN_METRES: f64 = 0.3048;
const CUBIC_FOOT: f64 = FOOT_IN_METRES * FOOT_IN_METRES * FOOT_IN_METRES;
const POUND: f64 = 0.453_592_37;
const BTU: f64 = 2326.0 * POUND;
const HOUR: f64 = 3600.0;

macro_rules! units {
    ($($dimension:ident { $($name:ident = $key:literal, $symbol:literal, $scale:expr, $zero:expr, $spellings:expr;)* })*) => {
        $($(pub const $name: Unit = Unit {
            key: $key,
            symbol: $symbol,
            dimension: Dimension::$dimension,
            scale: $scale,
            zero: $zero,
            spellings: &$spellings,
        };)*)*
        pub const ALL_UNITS: &[Unit] = &[$($($name,)*)*];
    };
}

// Key, symbol, size in base units, reading at the base unit's zero, other spellings.
units! {
    Temperature {
        CELSIUS = "c", "°C", 1.0, 0.0, ["c", "celsius", "centigrade", "с"];
        FAHRENHEIT = "f", "°F", 5.0 / 9.0, 32.0, ["f", "fahrenheit"];
        KELVIN = "k", "K", 1.0, ZERO_CELSIUS, ["kelvin", "к"];
    }
    TemperatureDifference {
        KELVIN_DIFFERENCE = "k", "K", 1.0, 0.0, ["c", "celsius", "kelvin", "с", "к"];
        FAHRENHEIT_DIFFERENCE = "f", "°F", 5.0 / 9.0, 0.0, ["f", "fahrenheit"];
    }
    Height {
        METRE = "m", "m", 1.0, 0.0, ["metre", "metres", "meter", "meters", "metros", "gpm", "masl", "msnm", "м"];
        KILOMETRE = "km", "km", 1e3, 0.0, ["kilometres", "kilometers", "км"];
        FOOT = "ft", "ft", FOOT_IN_METRES, 0.0, ["foot", "feet", "'", "′"];
        THOUSAND_FEET = "kft", "1000 ft", 1e3 * FOOT_IN_METRES, 0.0, ["kft"];
    }
    Pressure {
        PASCAL = "pa", "Pa", 1.0, 0.0, ["pascal", "pascals", "па"];
        HECTOPASCAL = "hpa", "hPa", 100.0, 0.0, ["hectopascal", "hectopascals", "гпа"];
        KILOPASCAL = "kpa", "kPa", 1e3, 0.0, ["kilopascal", "kilopascals", "кпа"];
        MEGAPASCAL = "mpa", "MPa", 1e6, 0.0, [];
        MILLIBAR = "mbar", "mbar", 100.0, 0.0, ["mb", "millibar", "millibars", "мбар"];
        BAR = "bar", "bar", 1e5, 0.0, [];
        ATMOSPHERE = "atm", "atm", 101_325.0, 0.0, [];
        MILLIMETRE_OF_MERCURY = "mmhg", "mmHg", 101_325.0 / 760.0, 0.0, ["torr", "ммртст"];
        INCH_OF_MERCURY = "inhg", "inHg", 3386.389, 0.0, ["\"hg"];
        POUND_PER_SQUARE_INCH = "psi", "psi", 6_894.757_293, 0.0, ["psia"];
    }
    HumidityRatio {
        GRAM_PER_KILOGRAM = "g_kg", "g/kg", 1e-3, 0.0, ["gkg-1", "г/кг"];
        KILOGRAM_PER_KILOGRAM = "kg_kg", "kg/kg", 1.0, 0.0, ["lb/lb", "g/g", "кг/кг"];
        GRAIN_PER_POUND = "gr_lb", "gr/lb", 1.0 / 7000.0, 0.0, ["grains/lb", "grains", "gpp"];
    }
    Fraction {
        PERCENT = "percent", "%", 0.01, 0.0, ["percent", "pct", "%rh", "rh"];
    }
    Enthalpy {
        KILOJOULE_PER_KILOGRAM = "kj_kg", "kJ/kg", 1e3, 0.0, ["kjkg-1", "кдж/кг"];
        JOULE_PER_KILOGRAM = "j_kg", "J/kg", 1.0, 0.0, [];
        BTU_PER_POUND = "btu_lb", "Btu/lb", 2326.0, 0.0, [];
    }
    SpecificVolume {
        CUBIC_METRE_PER_KILOGRAM = "m3_kg", "m³/kg", 1.0, 0.0, ["м3/кг"];
        CUBIC_FOOT_PER_POUND = "ft3_lb", "ft³/lb", CUBIC_FOOT / POUND, 0.0, ["cuft/lb"];
    }
    Density {
        KILOGRAM_PER_CUBIC_METRE = "kg_m3", "kg/m³", 1.0, 0.0, [];
        POUND_PER_CUBIC_FOOT = "lb_ft3", "lb/ft³", POUND / CUBIC_FOOT, 0.0, [];
        GRAM_PER_CUBIC_METRE = "g_m3", "g/m³", 1e-3, 0.0, [];
        GRAIN_PER_CUBIC_FOOT = "gr_ft3", "gr/ft³", POUND / 7000.0 / CUBIC_FOOT, 0.0, [];
    }
    LapseRate {
        KELVIN_PER_KILOMETRE = "k_km", "K/km", 1e-3, 0.0, ["c/km"];
        KELVIN_PER_METRE = "k_m", "K/m", 1.0, 0.0, ["c/m"];
        KELVIN_PER_HUNDRED_METRES = "k_100m", "K/100 m", 0.01, 0.0, ["c/100m"];
        FAHRENHEIT_PER_THOUSAND_FEET = "f_1000ft", "°F/1000 ft", 5.0 / 9.0 / (1e3 * FOOT_IN_METRES), 0.0, ["f/kft"];
    }
    Speed {
        METRE_PER_SECOND = "m_s", "m/s", 1.0, 0.0, ["ms", "mps", "ms-1", "m/sec", "м/с"];
        KNOT = "kt", "kt", 1852.0 / 3600.0, 0.0, ["kn", "kts", "knot", "knots"];
        KILOMETRE_PER_HOUR = "km_h", "km/h", 1.0 / 3.6, 0.0, ["kmh", "kph"];
        MILE_PER_HOUR = "mph", "mph", 0.447_04, 0.0, [];
    }
    PaperLength {
        MILLIMETRE = "mm", "mm", 1e-3, 0.0, ["мм"];
        CENTIMETRE = "cm", "cm", 0.01, 0.0, ["см"];
        INCH = "in", "in", 0.0254, 0.0, ["inch", "inches", "\""];
        POINT = "pt", "pt", 0.0254 / 72.0, 0.0, [];
    }
    Radius {
        MICROMETRE = "um", "µm", 1e-6, 0.0, ["um", "micron", "microns", "мкм"];
        NANOMETRE = "nm", "nm", 1e-9, 0.0, [];
    }
    Flow {
        CUBIC_METRE_PER_HOUR = "m3_h", "m³/h", 1.0 / HOUR, 0.0, ["m3/hr", "cmh", "м3/ч"];
        CUBIC_METRE_PER_SECOND = "m3_s", "m³/s", 1.0, 0.0, ["м3/с"];
        LITRE_PER_SECOND = "l_s", "L/s", 1e-3, 0.0, ["lps", "л/с"];
        CUBIC_FOOT_PER_MINUTE = "cfm", "cfm", CUBIC_FOOT / 60.0, 0.0, ["ft3/min", "acfm"];
        KILOGRAM_PER_SECOND = "kg_s", "kg/s", 1.0, 0.0, ["кг/с"];
        KILOGRAM_PER_HOUR = "kg_h", "kg/h", 1.0 / HOUR, 0.0, ["кг/ч"];
        POUND_PER_MINUTE = "lb_min", "lb/min", POUND / 60.0, 0.0, [];
        POUND_PER_HOUR = "lb_h", "lb/h", POUND / HOUR, 0.0, ["lb/hr"];
    }
    Power {
        KILOWATT = "kw", "kW", 1e3, 0.0, ["квт"];
        WATT = "w", "W", 1.0, 0.0, ["вт"];
        BTU_PER_HOUR = "btu_h", "Btu/h", BTU / HOUR, 0.0, ["btuh", "btu/hr"];
        THOUSAND_BTU_PER_HOUR = "mbh", "MBH", 1e3 * BTU / HOUR, 0.0, ["kbtu/h"];
        TON = "tons", "tons", 12e3 * BTU / HOUR, 0.0, ["ton", "tr"];
    }
    AirSpeed {
        METRE_PER_SECOND_INDOORS = "m_s", "m/s", 1.0, 0.0, ["м/с"];
        FOOT_PER_MINUTE = "fpm", "ft/min", FOOT_IN_METRES / 60.0, 0.0, ["fpm"];
    }
    Clothing {
        CLO = "clo", "clo", 1.0, 0.0, ["кло"];
    }
    Activity {
        MET = "met", "met", 1.0, 0.0, ["мет"];
    }
    Other {
        ONE = "", "", 1.0, 0.0, [];
        HOURS = "h", "h", HOUR, 0.0, [];
        RANKINE = "r", "°R", 5.0 / 9.0, 1.8 * ZERO_CELSIUS, [];
        PER_KELVIN = "per_k", "K⁻¹", 1.0, 0.0, [];
        PER_FAHRENHEIT = "per_f", "°F⁻¹", 1.8, 0.0, [];
        KILOPASCAL_PER_KELVIN = "kpa_k", "kPa/K", 1e3, 0.0, [];
        INCH_OF_MERCURY_PER_FAHRENHEIT = "inhg_f", "inHg/°F", 3386.389 * 1.8, 0.0, [];
        KILOJOULE_PER_GRAM = "kj_g", "kJ/g", 1e6, 0.0, [];
        JOULE_PER_KILOGRAM_KELVIN = "j_kg_k", "J/(kg·K)", 1.0, 0.0, [];
        BTU_PER_POUND_FAHRENHEIT = "btu_lb_f", "Btu/(lb·°F)", 4186.8, 0.0, [];
        JOULE_PER_MOLE_KELVIN = "j_mol_k", "J/(mol·K)", 1.0, 0.0, [];
        GRAM_PER_MOLE = "g_mol", "g/mol", 1e-3, 0.0, [];
        METRE_PER_SQUARE_SECOND = "m_s2", "m/s²", 1.0, 0.0, [];
        FOOT_PER_SQUARE_SECOND = "ft_s2", "ft/s²", FOOT_IN_METRES, 0.0, [];
        MILLIJOULE_PER_SQUARE_METRE = "mj_m2", "mJ/m²", 1e-3, 0.0, [];
    }
}
