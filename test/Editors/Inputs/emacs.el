;;; Opens a file with Eglot, and prints what comes back.  -*- lexical-binding: t -*-

(require 'eglot)

(defun cutless-test-await (condition)
  "Return the value of CONDITION, once it has one."
  (with-timeout (60 (error "No answer"))
    (while (not (funcall condition))
      (accept-process-output nil 0.01)))
  (funcall condition))

(defun cutless-test-say (text)
  "Print TEXT on a line."
  (princ (concat text "\n")))

(find-file (pop command-line-args-left))
;; Eglot connects after the next command, and a batch has none.
(run-hooks 'post-command-hook)
(cutless-test-await #'eglot-current-server)

(let ((warning (car (cutless-test-await
                     (lambda () (flymake-start) (flymake-diagnostics))))))
  (cutless-test-say
   (format "%s on %s" (flymake-diagnostic-type warning)
           (buffer-substring (flymake-diagnostic-beg warning)
                             (flymake-diagnostic-end warning)))))

(search-forward "allL sch")
(cutless-test-say (format "completes to %s" (all-completions "" (nth 2 (eglot-completion-at-point)))))
(let ((target (car (xref-backend-definitions 'eglot "schritt"))))
  (goto-char (xref-location-marker (xref-item-location target)))
  (cutless-test-say (concat "jumped to " (buffer-substring (point) (line-end-position)))))
(eglot-shutdown (eglot-current-server))
