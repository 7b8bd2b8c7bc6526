/** For a menu. Any label that iconv-lite knows also works. */
export const ENCODINGS = [
  { value: 'utf-8', label: 'Unicode (UTF-8)' },
  { value: 'windows-1252', label: 'Western European (Windows-1252)' },
  { value: 'windows-1250', label: 'Central European (Windows-1250)' },
  { value: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { value: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { value: 'windows-1253', label: 'Greek (Windows-1253)' },
  { value: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { value: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { value: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { value: 'windows-874', label: 'Thai (Windows-874)' },
  { value: 'gbk', label: 'Simplified Chinese (GBK)' },
  { value: 'big5', label: 'Traditional Chinese (Big5)' },
  { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { value: 'euc-kr', label: 'Korean (EUC-KR)' },
  { value: 'macintosh', label: 'Western European (Mac)' },
  { value: 'cp850', label: 'Western European (DOS 850)' },
] as const;

export const USUAL_CODE_PAGE = 'windows-1252';

/** MapInfo's names for encodings. */
export const MAPINFO_CHARSETS: Record<string, string> = {
  WindowsLatin1: 'windows-1252',
  WindowsLatin2: 'windows-1250',
  WindowsCyrillic: 'windows-1251',
  WindowsGreek: 'windows-1253',
  WindowsTurkish: 'windows-1254',
  WindowsHebrew: 'windows-1255',
  WindowsArabic: 'windows-1256',
  WindowsBalticRim: 'windows-1257',
  WindowsSimpChinese: 'gbk',
  WindowsTradChinese: 'big5',
  WindowsJapanese: 'shift_jis',
  WindowsKorean: 'euc-kr',
  CodePage850: 'cp850',
};
