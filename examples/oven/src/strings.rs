//! Every text, in English and Russian. The text font holds the characters of this file.

use glcd::ui::translated;

pub const RUNNING: &str = translated![
    "Reflow: do not open the door",
    "Оплавление: не открывайте дверь"
];
pub const SETTINGS: &str = translated!["Settings", "Настройки"];
pub const TARGET: &str = translated!["Target", "Уставка"];
pub const PID: &str = translated!["PID", "ПИД"];
pub const GAIN: &str = translated!["Gain", "Усиление"];
pub const INTEGRAL: &str = translated!["Integral time", "Время интегрирования"];
pub const TEMPERATURE: &str = translated!["Now", "Сейчас"];
pub const NAME: &str = translated!["Name", "Имя"];
pub const LANGUAGE: &str = translated!["Language", "Язык"];
pub const CONTRAST: &str = translated!["Contrast", "Контраст"];
pub const BEEPER: &str = translated!["Beeper", "Звук"];
pub const VOLUME: &str = translated!["Volume", "Громкость"];
pub const FAN: &str = translated![
    "Keep the fan running afterwards",
    "Вентилятор после завершения"
];
pub const OFFSET: &str = translated!["Sensor offset", "Поправка датчика"];
pub const RESET: &str = translated!["Reset", "Сброс"];
pub const ERASE: &str = translated!["Erase all settings?", "Стереть все настройки?"];
pub const ERASED: &str = translated!["Settings erased", "Настройки стёрты"];
pub const YES: &str = translated!["Yes", "Да"];
pub const NO: &str = translated!["No", "Нет"];
pub const BACK: &str = translated!["Back", "Назад"];
pub const SECONDS: &str = translated![" s", " с"];

pub const LANGUAGES: &[(usize, &str)] = &[(0, "English"), (1, "Русский")];
pub const ALPHABET: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЫЬЭЮЯ";
